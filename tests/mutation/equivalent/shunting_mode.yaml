SH18:
  "(CAST((r.\"time\" <= (lag(r.\"time\") OVER (PARTITION BY r.nid_engine ORDER BY r.\"time\") + sh_answer_window())) AS BOOLEAN) IS DISTINCT FROM true) => false on null": A unit's first attempt is then numbered 0, and the number only groups.
SH22:
  "(min(\"level\") != max(\"level\")) => true": It only saves sorting the spells that have one level.
