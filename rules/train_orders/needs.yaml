locations:
  met_by: FROM locations
  unmet: the network has no locations.csv, or it is empty
  supply: locations.csv
train_orders:
  met_by: FROM train_orders
  unmet: there is no Train Order log
  supply: a Train Order log
code_column:
  met_by: FROM sources WHERE kind = 'train_orders' AND list_contains(columns, 'supplementary_code')
  unmet: the Train Order log has no supplementary_code column
  supply: the column supplementary_code in the Train Order log
consultations:
  met_by: SELECT 1 WHERE consultations_logged()
  unmet: consultations_logged is not true in network.yaml
  supply: 'consulted events in the Train Order log, with consultations_logged: true'
