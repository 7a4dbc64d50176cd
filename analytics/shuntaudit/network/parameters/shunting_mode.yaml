v_nvshunt_kmh: {type: speed, default: 30, means: The ETCS ceiling until a unit is seen to receive national values.}
shunting_speed_kmh:
  type: speed_or_none
  default: none
  with_book: {orf: 25}
  means: The operating rule's own limit.
speed_tolerance_kmh: {type: speed, default: 2, means: How far over a limit a speed may be.}
authority_window_s: {type: seconds, default: 60, means: From the RBC's authorisation to the change of mode.}
override_window_s:
  type: seconds
  default: 60
  means: How long a selected override lasts, until a unit is seen to receive T_NVOVTRP.
trip_window_s: {type: seconds, default: 5, means: How soon a unit must trip.}
sh_answer_window_s: {type: seconds, default: 60, means: How long a unit waits for the answer to its request for SH.}
report_window_s:
  type: seconds
  default: 90
  means: How soon a change to or from SH must be reported to the RBC, and the session ended after entry.
border_vicinity_m: {type: number, default: 200, means: How near a level or RBC border is too near for shunting.}
ntc_shunting_allowed: {type: flag, default: false, means: Whether the railway has accepted SH in level NTC.}
