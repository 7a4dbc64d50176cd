instructions:
  met_by: FROM signaller WHERE event = 'instruction_issued'
  unmet: the signaller log never records an Operational Instruction
  supply: instruction_issued in the signaller log
instructions_or_crossings:
  met_by: FROM signaller WHERE event IN ('instruction_issued', 'crossing_authorised')
  unmet: the signaller log never records an Operational Instruction, or leave to pass a level crossing
  supply: instruction_issued in the signaller log
restrictions:
  met_by: FROM signaller WHERE event = 'restriction_activated'
  unmet: the signaller log never records the activation of a speed restriction
  supply: restriction_activated in the signaller log
restriction_reports:
  met_by: FROM signaller WHERE event = 'restriction_reported'
  unmet: the signaller log never records the report of an unplanned speed restriction
  supply: restriction_reported in the signaller log
restriction_entries:
  met_by: FROM signaller WHERE event = 'restriction_activated' AND origin = 'log'
  unmet: the signaller log has no activation of a speed restriction whose origin is log
  supply: the column origin in the signaller log
parkings:
  met_by: FROM signaller WHERE event = 'parked'
  unmet: the signaller log never records a parking
  supply: parked in the signaller log
parking_approvals:
  met_by: FROM signaller WHERE event = 'parking_approved'
  unmet: the signaller log never records the approval of a parking
  supply: parking_approved in the signaller log
brake_percentages:
  met_by: FROM recorder WHERE brake_percentage IS NOT NULL
  unmet: no recorder log has a brake percentage
  supply: train data in the recorder logs
track_levels:
  met_by: FROM levels
  unmet: the network has no levels.csv, or it is empty
  supply: levels.csv
occupied_entries:
  met_by: FROM signaller WHERE event = 'occupied_entry_set'
  unmet: the signaller log never records an entry into an occupied section
  supply: occupied_entry_set in the signaller log
