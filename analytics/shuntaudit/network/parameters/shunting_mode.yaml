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
