clock_tolerance_s: {type: seconds, default: 2, means: How far two logs' clocks may differ once aligned.}
max_gap_s: {type: positive_seconds, default: 60, means: A longer silence in a recorder is a gap.}
authorisation_window_s: {type: seconds, default: 900, means: How long a spoken permission lasts.}
incident_window_s: {type: seconds, default: 600, means: The longest pause between the findings of one incident.}
