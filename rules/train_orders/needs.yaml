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
train_positions:
  met_by: FROM train_orders WHERE event = 'position'
  unmet: the Train Order log has no position events
  supply: position events in the Train Order log
train_movements:
  met_by: FROM train_orders WHERE event IN ('position', 'departed', 'arrived')
  unmet: the Train Order log has no position, departed or arrived events
  supply: position events in the Train Order log
departure_reports:
  met_by: FROM train_orders WHERE event IN ('departed', 'arrived')
  unmet: the Train Order log has no departed or arrived events
  supply: departed and arrived events in the Train Order log
order_confirmations:
  met_by: FROM train_orders WHERE event = 'confirmed'
  unmet: the Train Order log has no confirmed events
  supply: confirmed events in the Train Order log
lost_orders:
  met_by: FROM train_orders WHERE event = 'lost'
  unmet: the Train Order log has no lost events
  supply: lost events in the Train Order log
comms_failures:
  met_by: FROM train_orders WHERE event = 'comms_failed'
  unmet: the Train Order log has no comms_failed events
  supply: comms_failed and comms_restored events in the Train Order log
crossing_columns:
  met_by: FROM sources WHERE kind = 'train_orders' AND list_has_all(columns, ['crossing_at', 'crossing_train'])
  unmet: the Train Order log lacks the columns crossing_at and crossing_train
  supply: the columns crossing_at and crossing_train in the Train Order log
