train_orders:
  events:
    issued:
      carries: [order_id, order_type, train, location, person, to_location, limit, working, supplementary_code,
                security_code]
      means: "`person` holds the order. `working` is `manual` when the computer system is down."
    confirmed: {carries: [order_id]}
    fulfilled: {carries: [order_id]}
    cancelled: {carries: [order_id]}
    lost: {carries: [order_id]}
    part_fulfilled: {carries: [order_id, location], means: The sections behind `location` are released.}
    position: {carries: [train, location, place, speed_kmh], means: The place `section` is on the way to `location`.}
    consulted: {carries: [train, location, outcome], means: The Driver asked the Shunt Order's holder.}
    supplementary_code_given:
      carries: [location, train, supplementary_code, person, role]
      means: Given to the Network Control Officer.
    location_confirmed: {carries: [order_id]}
    security_code_dictated: {carries: [order_id, security_code]}
    security_code_entered: {carries: [order_id, security_code]}
    departed: {carries: [train, location]}
    arrived: {carries: [train, location]}
    comms_failed: {carries: [train, location]}
    comms_restored: {carries: [train, location]}
    crew_changed: {carries: [train, location]}
  words:
    order_type: [train, shunt_access, shunt, toa]
    limit: [yard_limit, clearance_point, shunt_limit, end_train_order_working, end_network_control]
    role: [driver, holder]
    place: [yard_limit, shunt_limits, clearance_points, clear_of_main, section]
    outcome: [clear, not_clear]
