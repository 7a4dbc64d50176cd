borders:
  met_by: >-
    SELECT 1 FROM markers WHERE kind IN ('level_border', 'rbc_border') UNION ALL
    SELECT 1 FROM levels AS below JOIN levels AS above USING (track)
    WHERE below.to_m = above.from_m AND below.level <> above.level
  unmet: the network gives no level or RBC border
  supply: level and RBC borders in markers.csv
train_data:
  met_by: >-
    SELECT 1 FROM recorder WHERE nid_message = 2 OR (nid_message = 11 AND value = 21) UNION ALL
    SELECT 1 FROM radio WHERE nid_message = 129
  unmet: no log records train data
  supply: train data in the recorder logs, or message 129 in an RBC log
