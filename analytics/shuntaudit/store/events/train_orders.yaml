train_orders:
  events:
    issued:
      carries: [order_id, order_type, train, location, person, to_location, limit, working, supplementary_code,
                security_code, reporting_at, shunting_at, crossing_at, crossing_train, loop_at, crew_change_at,
                transmission]
      means: "`person` holds the order. `working` is `manual` when the computer system is down."
    confirmed: {carries: [order_id]}
    fulfilled: {carries: [order_id]}
    cancelled: {carries: [order_id]}
    lost: {carries: [order_id]}
    part_fulfilled: {carries: [order_id, location], means: The sections behind `location` are released.}
    position:
      carries: [train, location, place, speed_kmh, track]
      means: >-
        The place `section` is on the way to `location`, and `yard_limit` at its entry sign. `yard` is inside that
        sign, but not wholly between the clearance points or SHUNT LIMIT signs; `departure_end` is at the far one of
        those. `beyond_end_sign` is wholly past the END sign of a signalled or boundary location.
    consulted: {carries: [train, location, outcome], means: The Driver asked the Shunt Order's holder.}
    supplementary_code_given:
      carries: [location, train, supplementary_code, person, role]
      means: Given to the Network Control Officer.
    location_confirmed: {carries: [order_id]}
    security_code_dictated: {carries: [order_id, security_code]}
    security_code_entered:
      carries: [order_id, security_code, role]
      means: "`role` is `superintendent` when the code is a superintendent's."
    departed: {carries: [train, location], means: The Driver reports having left `location`.}
    arrived: {carries: [train, location], means: The Driver reports having reached `location`.}
    comms_failed: {carries: [train, location]}
    comms_restored: {carries: [train, location]}
    crew_changed: {carries: [train, location]}
  words:
    order_type: [train, shunt_access, shunt, toa]
    limit: [yard_limit, clearance_point, shunt_limit, end_train_order_working, end_network_control]
    role: [driver, holder, superintendent]
    place: [yard_limit, shunt_limits, clearance_points, clear_of_main, section, yard, departure_end, beyond_end_sign]
    outcome: [clear, not_clear]
    track: [main, loop, siding]
    transmission: [electronic, voice]
  columns:
    reporting_at: {type: text, means: "An order's reporting locations, with `;` between them."}
    shunting_at: {type: text, means: "Where an order gives shunt access, with `;` between locations."}
    crossing_at: {type: text, means: The location at which an order's train is to cross or pass another.}
    crossing_train: {type: text, means: "The trains that it is to wait for there, with `;` between them."}
    loop_at: {type: text, means: "Where an order takes its train off the main line, with `;` between locations."}
    crew_change_at: {type: text, means: The location of the train's next planned change of crew.}
    transmission: {type: keyword, means: "`voice` when electronic transmission has failed and the order is dictated."}
    track: {type: keyword, means: "What a train at a location is on. `main` if any part of it is on the main line."}
