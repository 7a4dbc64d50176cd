SH22:
  "(min(\"level\") != max(\"level\")) => true": It only saves sorting the spells that have one level.
