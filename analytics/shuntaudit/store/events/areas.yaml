signaller:
  events:
    area_planned: {carries: [area, signaller, kind, extent, until]}
    plan_approved: {carries: [area, signaller]}
    area_established:
      carries: [area, person, kind, extent, until]
      means: What it leaves out comes from the plan, then from the network.
    area_extended: {carries: [area, until], means: A new agreed end.}
    area_handed_over: {carries: [area, person], means: A new responsible person.}
    area_end_requested: {carries: [area, person]}
    area_ended: {carries: [area, extent], means: "With an `extent`, only that part is handed back."}
    entry_permitted: {carries: [area, train], means: The responsible person agrees to a movement into the area.}
    sh_permitted: {carries: [nid_engine, extent, until], means: Shunting granted to one unit.}
    sh_permission_ended: {carries: [nid_engine]}
    override_authorised: {carries: [nid_engine]}
    route_set: {carries: [route, extent, train]}
    route_released: {carries: [route, extent, train]}
  words:
    kind: [permanent, temporary, possession]
