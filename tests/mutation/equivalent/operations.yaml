OP06:
  "(told.seq < u.seq) => (told.seq <= u.seq)": Two events never share a seq.
OP07:
  "(ok.seq BETWEEN plan.seq AND r.seq) => lower bound excluded": Two events never share a seq.
  "(ok.seq BETWEEN plan.seq AND r.seq) => upper bound excluded": Two events never share a seq.
  "(\"time\" >= plan.covered_until) => (\"time\" > plan.covered_until)": A row's own time is always covered.
OP08:
  "(word.seq BETWEEN last_seq AND p.seq) => lower bound excluded": Two events never share a seq.
  "(word.seq BETWEEN last_seq AND p.seq) => upper bound excluded": Two events never share a seq.
  "(a.track = p.track) => dropped": _holds compares the tracks again; this only keeps the join small.
  "(p.seq BETWEEN a.start_seq AND a.end_seq) => lower bound excluded": Two events never share a seq.
  "(p.seq BETWEEN a.start_seq AND a.end_seq) => upper bound excluded": Two events never share a seq.
OP09:
  "(speed_kmh > 0) => (speed_kmh >= 0)": In the doubt's filter. Records at a stand have already been left out.
OP13:
  "(\"time\" >= plan.covered_until) => (\"time\" > plan.covered_until)": A row's own time is always covered.
