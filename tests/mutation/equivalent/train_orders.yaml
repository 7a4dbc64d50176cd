TO01:
  "(e.seq BETWEEN shunt_seq AND m.seq) => lower bound excluded": Two events never share a seq.
  "(e.seq BETWEEN shunt_seq AND m.seq) => upper bound excluded": Two events never share a seq.
TO02:
  "(s.seq < g.seq) => (s.seq <= g.seq)": Two events never share a seq.
  "(g.seq < end_seq) => (g.seq <= end_seq)": Two events never share a seq.
  "(\"day\" = day_number(g.\"time\")) => dropped": The times or seqs are compared as well; the day only keeps the join small.
TO03:
  "(shunt_seq > earlier.seq) => (shunt_seq >= earlier.seq)": The current Shunt Order never has that code, or the meeting would not be reported.
TO04:
  "(c.seq > greatest(shunt_seq, previous_meeting_seq)) => (c.seq >= greatest(shunt_seq, previous_meeting_seq))": Two events never share a seq.
  "(code_seq > c.seq) => (code_seq >= c.seq)": Two events never share a seq.
  "(e.seq BETWEEN COALESCE(talk.seq, shunt_seq) AND code_seq) => lower bound excluded": Two events never share a seq.
  "(e.seq BETWEEN COALESCE(talk.seq, shunt_seq) AND code_seq) => upper bound excluded": Two events never share a seq.
TO05:
  "(m.seq > p.seq) => (m.seq >= p.seq)": Two events never share a seq.
TO09:
  "(order_id IS NOT NULL) => true": Ingest refuses the events read here if they name no order; this only saves sorting the positions.
TO11:
  "(made_seq < end_seq) => (made_seq <= end_seq)": Two events never share a seq.
  "(c.seq > o.seq) => (c.seq >= o.seq)": Two events never share a seq.
  "(end_seq > c.seq) => (end_seq >= c.seq)": Two events never share a seq.
TO14:
  "(COALESCE(ended.end_seq, 0) < previous.seq) => (COALESCE(ended.end_seq, 0) <= previous.seq)": Two events never share a seq.
TO15:
  "(crew.seq > o.seq) => (crew.seq >= o.seq)": Two events never share a seq.
  "(said.seq > COALESCE(change['seq'], 0)) => (said.seq >= COALESCE(change['seq'], 0))": Two events never share a seq.
  "(s.seq > said.seq) => (s.seq >= said.seq)": Two events never share a seq.
  "(s.seq > crew.seq) => (s.seq >= crew.seq)": Two events never share a seq.
TO16:
  "(e.seq > l.seq) => (e.seq >= l.seq)": Two events never share a seq.
  "(short_seq < beyond.seq) => (short_seq <= beyond.seq)": One sighting is never both short of the point and beyond it.
TO17:
  "(later.seq < earlier.end_seq) => (later.seq <= earlier.end_seq)": Two events never share a seq.
  "(p.seq > own.seq) => (p.seq >= own.seq)": Two events never share a seq.
  "(p.seq > its.seq) => (p.seq >= its.seq)": Two events never share a seq.
  "(p.seq > there.seq) => (p.seq >= there.seq)": Two events never share a seq.
  "(there.seq > other.seq) => (there.seq >= other.seq)": Two events never share a seq.
  "(o.seq > c.seq) => (o.seq >= c.seq)": Two events never share a seq.
  "(\"day\" = day_number(later.\"time\")) => dropped": The times or seqs are compared as well; the day only keeps the join small.
  "(earlier.seq < later.seq) => (earlier.seq <= later.seq)": An order paired with itself has the same train, which is left out.
TO19:
  "(r.seq > p.seq) => (r.seq >= p.seq)": Two events never share a seq.
TO20:
  "(gone_seq > met.seq) => (gone_seq >= met.seq)": Two events never share a seq.
  "(gone_seq > p.seq) => (gone_seq >= p.seq)": Two events never share a seq.
  "(gone_seq < n.seq) => (gone_seq <= n.seq)": Two events never share a seq.
  "(other.order_seq > o.seq) => (other.order_seq >= o.seq)": The order itself does not allow the sighting, so it is not among those that do.
