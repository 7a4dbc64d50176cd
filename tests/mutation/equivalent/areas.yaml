AR01:
  "(\"event\" = 'area_established') => dropped": The view holds only an establishment against other areas.
AR04:
  "(approval.seq > plan.seq) => (approval.seq >= plan.seq)": Two events never share a seq.
  "(ok.seq < start_seq) => (ok.seq <= start_seq)": Two events never share a seq.
  "(start_time >= plan.covered_until) => (start_time > plan.covered_until)": A row's own time is always covered.
AR06:
  "(ending.seq > request.seq) => (ending.seq >= request.seq)": Two events never share a seq.
AR07:
  "(o.seq > word.seq) => (o.seq >= word.seq)": Two events never share a seq.
AR10:
  "(e.seq < a.end_seq) => (e.seq <= a.end_seq)": Two events never share a seq.
AR12:
  "(way = 'out') => dropped": A unit that comes in is then in a possession in force, which the last condition leaves out.
  "(\"day\" = day_number(\"time\")) => dropped": The times or seqs are compared as well; the day only keeps the join small.
AR13:
  "(g.\"day\" = p.\"day\") => dropped": The times or seqs are compared as well; the day only keeps the join small.
  "(establishment_id IS NOT NULL) => true": A permanent area's times are infinite, so it is listed on no day.
AR15:
  "(established != planned) => true": It only saves cutting up two extents that are the same, or not known.
  "(\"time\" >= plan.covered_until) => (\"time\" > plan.covered_until)": A row's own time is always covered.
