signaller:
  events:
    instruction_issued:
      carries: [nid_engine, instruction, train, extent, speed_kmh, crossing, until]
      means: An Operational Instruction, which replaces the unit's last one. Number 3 only revokes.
    instruction_ended: {carries: [nid_engine], means: The driver reports a stand at the instruction's end.}
    crossing_authorised:
      carries: [nid_engine, crossing]
      means: The driver of a supervised train is told to pass an unprotected level crossing.
    restriction_reported:
      carries: [restriction, extent, speed_kmh, reporter]
      means: The need for an unplanned speed restriction.
    restriction_planned: {carries: [restriction, signaller, extent, speed_kmh]}
    restriction_approved: {carries: [restriction, signaller]}
    restriction_told: {carries: [restriction, nid_engine], means: The unit's driver or shunter is told of it.}
    restriction_activated:
      carries: [restriction, extent, speed_kmh, person, origin]
      means: What it leaves out comes from the plan. `person` asked for it.
    restriction_removed: {carries: [restriction]}
    parking_planned: {carries: [train, extent], means: The production plan has the train parked there.}
    parking_approved: {carries: [train, extent], means: The signaller agrees to an unplanned parking.}
    parked: {carries: [train, extent], means: Rolling stock is left standing between missions.}
    occupied_entry_set:
      carries: [nid_engine, standing_engine, extent]
      means: The unit is let into a track section where another stands, and is not to couple.
  words:
    reporter: [technical, other]
  columns:
    instruction: {type: number, means: The number of an Operational Instruction's form.}
    speed_kmh: {type: speed, means: The highest speed that an instruction or a restriction allows.}
    crossing: {type: text, means: "Unprotected level crossings, as markers.csv names them, with `;` between."}
    restriction: {type: text, means: A speed restriction's ID.}
    reporter: {type: keyword, means: Whether the person who reported had the technical competence.}
    standing_engine: {type: number, means: The NID_ENGINE of the train that already stands in the section.}
