routes:
  met_by: FROM signaller WHERE event IN ('route_set', 'route_released')
  unmet: the signaller log never records a route
  supply: route_set and route_released in the signaller log
agreed_ends:
  met_by: FROM signaller WHERE until IS NOT NULL AND event IN ('area_planned', 'area_established', 'area_extended')
  unmet: the signaller log never records an area's agreed end
  supply: the column until in the signaller log
