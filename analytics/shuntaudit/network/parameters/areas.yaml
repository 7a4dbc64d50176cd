overrun_grace_s: {type: seconds, default: 300, means: How long an area may stay in force past its agreed end.}
log_entry_window_s:
  type: seconds
  default: 900
  means: How far the signaller's own entry may lie from the system's record of the same start or end.
sh_change_window_s:
  type: seconds
  default: 120
  means: How long a unit with no movement authority may move in an area before it changes to SH.
