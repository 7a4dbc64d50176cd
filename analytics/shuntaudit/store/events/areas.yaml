signaller:
  events:
    area_planned: {carries: [area, signaller, kind, extent, until]}
    plan_approved: {carries: [area, signaller]}
    area_established:
      carries: [area, person, kind, extent, until, method, origin]
      means: What it leaves out comes from the plan, then from the network.
    location_proved:
      carries: [area, marker]
      means: The PICOP proves their location by reading out a stop marker's plate.
    area_extended: {carries: [area, until], means: A new agreed end.}
    area_handed_over: {carries: [area, person], means: A new responsible person.}
    area_end_requested: {carries: [area, person]}
    area_ended: {carries: [area, extent, origin], means: "With an `extent`, only that part is handed back."}
    entry_permitted:
      carries: [area, train, nid_engine]
      means: The responsible person agrees to a movement into the area.
    exit_permitted:
      carries: [area, train, nid_engine]
      means: A movement out of a permanent area is agreed with the signaller.
    crossover_permitted:
      carries: [marker, nid_engine]
      means: The signaller permits shunting across that system border.
    sh_permitted: {carries: [nid_engine, extent, until], means: Shunting granted to one unit.}
    sh_permission_ended: {carries: [nid_engine]}
    override_authorised: {carries: [nid_engine]}
    route_set:
      carries: [route, extent, train, nid_engine]
      means: With a `nid_engine`, the route is for that unit.
    route_released: {carries: [route, extent, train]}
  words:
    kind: [permanent, temporary, possession]
    method: [handheld, voice]
    origin: [system, log]
  columns:
    method: {type: keyword, means: "How an area was established: by `handheld` terminal, or by `voice` without one."}
    marker: {type: text, means: "A marker, as markers.csv names it."}
