system_version: {type: version, default: "2.0", means: For radio messages that state none.}
recorder_issue:
  type: word
  words: [auto, 2.0.0, 2.2.4, 2.3.0, 3.x, 4.0.0]
  default: auto
  means: The issue of SUBSET-027, for recorder files whose content does not settle it.
export_clock:
  type: word
  words: [utc, local]
  default: utc
  means: The clock of the times in Alstom text, HaslerRail Excel and Ansaldo CSV exports, which state none.
