routes:
  met_by: FROM signaller WHERE event IN ('route_set', 'route_released')
  unmet: the signaller log never records a route
  supply: route_set and route_released in the signaller log
agreed_ends:
  met_by: FROM signaller WHERE until IS NOT NULL AND event IN ('area_planned', 'area_established', 'area_extended')
  unmet: the signaller log never records an area's agreed end
  supply: the column until in the signaller log
origins:
  met_by: >-
    SELECT 1 FROM signaller WHERE event IN ('area_established', 'area_ended') AND origin IN ('system', 'log')
    HAVING count(DISTINCT origin) = 2
  unmet: the signaller logs do not give areas' starts or ends from both the system and the signaller's own log
  supply: the column origin, and both the system's rows and the signaller's own
location_proofs:
  met_by: FROM signaller WHERE event = 'location_proved'
  unmet: the signaller log never records a PICOP's proof of location
  supply: location_proved and the column method in the signaller log
system_borders:
  met_by: FROM markers WHERE kind = 'system_border'
  unmet: the network has no system border
  supply: system borders in markers.csv
danger_points:
  met_by: FROM markers WHERE kind = 'danger_point'
  unmet: the network has no danger point marker
  supply: danger point markers in markers.csv
end_requests:
  met_by: FROM signaller WHERE event = 'area_end_requested'
  unmet: the signaller log never records a request to end an area
  supply: area_end_requested in the signaller log
established_extents:
  met_by: FROM signaller WHERE event = 'area_established' AND extent IS NOT NULL
  unmet: the signaller log never gives the extent that was established
  supply: the column extent on area_established in the signaller log
sh_permissions:
  met_by: FROM signaller WHERE event = 'sh_permitted'
  unmet: the signaller log never records a permission to shunt
  supply: sh_permitted in the signaller log
agreed_movements:
  met_by: FROM signaller WHERE event IN ('entry_permitted', 'exit_permitted')
  unmet: the signaller log never records an agreement to enter or leave an area
  supply: entry_permitted and exit_permitted in the signaller log
