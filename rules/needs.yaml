timeline:
  met_by: SELECT 1 FROM recorder UNION ALL SELECT 1 FROM radio WHERE mode IS NOT NULL
  unmet: there is no recorder log, and no position report in an RBC log
  supply: a recorder log
recorder:
  met_by: FROM recorder
  unmet: there is no recorder log
  supply: a recorder log
telegrams:
  met_by: FROM telegrams
  unmet: no recorder log has balise telegrams
  supply: balise telegrams in the recorder logs
driver_actions:
  met_by: FROM recorder WHERE nid_message = 11
  unmet: no recorder log has driver's actions
  supply: driver's actions in the recorder logs
radio:
  met_by: FROM radio WHERE nid_message IS NOT NULL
  unmet: no log has radio messages
  supply: an RBC log
payloads:
  met_by: SELECT 1 FROM radio WHERE payload IS NOT NULL UNION ALL SELECT 1 FROM telegrams WHERE payload IS NOT NULL
  unmet: no log has the payloads of radio messages or telegrams
  supply: payloads in the RBC or recorder logs
signaller:
  met_by: FROM signaller
  unmet: there is no signaller log
  supply: a signaller log
areas:
  met_by: SELECT 1 WHERE _lists_areas() UNION ALL SELECT 1 FROM signaller WHERE extent IS NOT NULL AND event <> 'route_set'
    OR event = 'sh_permitted'
  unmet: the network has no areas.csv, and the signaller log gives no extent or permission
  supply: areas.csv
tracks:
  met_by: FROM tracks
  unmet: the network has no tracks.csv, or it is empty
  supply: tracks.csv
balises:
  met_by: FROM balises
  unmet: the network has no balises.csv, or it is empty
  supply: balises.csv
