code_window_s:
  type: seconds
  default: 1800
  means: How far back to look for a position, or for an earlier Shunt Order's code.
position_window_s: {type: seconds, default: 300, means: An older Train Order position is stale.}
consultations_logged: {type: flag, default: false, means: Whether the Train Order log records every consultation.}
siding_codes_from: {type: moment, default: "2017-09-06 05:00", means: When codes came to apply at sidings.}
journey_window_s:
  type: positive_seconds
  default: 43200
  means: How long a Train Order log's last word on a train holds, as its number may then be another train's.
