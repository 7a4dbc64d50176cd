unsupervised_speed_kmh:
  type: speed
  default: 40
  means: The limit with the onboard isolated, and on an Operational Instruction that gives no lower one.
instruction_window_s:
  type: seconds
  default: 3600
  means: How long an Operational Instruction lasts when no log shows its end.
crossing_speed_kmh: {type: speed, default: 10, means: The limit over an unprotected level crossing.}
crossing_approach_m: {type: number, default: 100, means: A stop this near a level crossing is in front of it.}
crossing_stop_from:
  type: moment
  default: "2022-07-04 00:00"
  means: When drivers came to have to stop in front of an unprotected level crossing.
shortest_stop_s: {type: seconds, default: 10, means: Records further apart than this could hide a stop.}
lay_report_speed_kmh:
  type: speed
  default: 10
  means: The speed of a restriction reported by someone without technical competence.
lay_report_margin_m: {type: number, default: 200, means: How far such a restriction must reach on each side.}
border_margin_m: {type: number, default: 50, means: How far into level 2 a restriction at a system border must reach.}
parking_window_s: {type: seconds, default: 14400, means: How long before a parking its approval may be logged.}
least_brake_percentage: {type: number, default: 50, means: The least with which a train is safe for service.}
snow_ploughs: {type: text, default: none, means: "The NID_ENGINE of each snow plough, with spaces or commas between."}
wrong_level_grace_s: {type: seconds, default: 120, means: How long a driver has to notice a wrong level and stop.}
transition_area_m:
  type: number
  default: 1000
  means: How far from a system border its transition area reaches, unless a stop marker ends it sooner.
