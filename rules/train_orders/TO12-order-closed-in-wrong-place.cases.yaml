rows:
  - &order {at: -3000, event: issued, order_id: T1, order_type: train, train: 1A, location: West, to_location: Loop, limit: clearance_point}
  - &stands {at: -2, event: position, train: 1A, location: Loop, place: clearance_points, speed_kmh: 0}
  - &coming {<<: *stands, place: section, speed_kmh: 60}
  - &fulfilled {at: 0, event: fulfilled, order_id: T1}
  - &cancelled {<<: *fulfilled, event: cancelled}
  - &next {<<: *order, at: -2000, order_id: T2, location: Loop, to_location: Junction}
  - &next_cancelled {<<: *cancelled, order_id: T2}
  - &to_town {<<: *order, to_location: Town, limit: end_train_order_working}
  - &to_west {<<: *order, location: Loop, to_location: West, limit: end_network_control}
  - &network
    locations: |
      location,line,km,kind
      West,Main,0,boundary
      Siding,Main,20,siding
      Loop,Main,40,crossing
      Junction,Main,60,junction
      Block,Main,70,block
      Town,Main,80,signalled
      Border,Main,90,boundary
      Beyond,Main,99,siding

cases:
  fulfilling while still rolling is a breach:
    train_orders: [*order, {<<: *stands, speed_kmh: 5}, *fulfilled]
    expect: [{verdict: breach, subject: T1, area: Loop, at: 0,
              says: 2 s earlier the train was moving at 5 km/h between the clearance points at Loop.}]

  fulfilling at a stand between the clearance points is correct, to the end of the code window:
    train_orders: [*order, {<<: *stands, at: -1800}, *fulfilled]
    expect: []

  so is moving clear of the main line:
    train_orders: [*order, {<<: *stands, place: clear_of_main, speed_kmh: 10}, *fulfilled]
    expect: []

  so is standing at the departure end:
    train_orders: [*order, {<<: *stands, place: departure_end}, *fulfilled]
    expect: []

  so is a Shunt Order fulfilled within shunt limits, even on the main line:
    train_orders: [{<<: *order, order_type: shunt, location: Siding, to_location: null, limit: null},
                   {<<: *stands, location: Siding, place: shunt_limits, track: main}, *fulfilled]
    expect: []

  standing at the YARD LIMIT sign is correct if that is the limit:
    train_orders: [{<<: *order, limit: yard_limit}, {<<: *stands, place: yard_limit}, *fulfilled]
    expect: []

  otherwise it is a breach:
    train_orders: [*order, {<<: *stands, place: yard_limit}, *fulfilled]
    expect: [{verdict: breach}]

  standing foul is a breach:
    train_orders: [*order, {<<: *stands, place: yard}, *fulfilled]
    expect: [{verdict: breach}]

  a block location has nowhere to stand clear:
    network: *network
    train_orders: [{<<: *order, to_location: Block}, {<<: *stands, location: Block, place: yard}, *fulfilled]
    expect: []

  standing at another location is a breach:
    train_orders: [*order, {<<: *stands, location: Siding}, *fulfilled]
    expect: [{verdict: breach}]

  moving wholly past the END sign is correct:
    train_orders: [*to_west, {<<: *coming, location: West, place: beyond_end_sign}, *fulfilled]
    expect: []

  another place at a boundary is not assessed:
    train_orders: [*to_west, {<<: *coming, location: West, place: yard}, *fulfilled]
    expect: [{verdict: unassessed, says: where it should be}]

  nor is one at a signalled location:
    network: *network
    train_orders: [*to_town, {<<: *coming, location: Town, place: yard}, *fulfilled]
    expect: [{verdict: unassessed}]

  rolling up to the YARD LIMIT sign of a boundary is a breach:
    train_orders: [{<<: *to_west, limit: yard_limit}, {<<: *coming, location: West, place: yard_limit}, *fulfilled]
    expect: [{verdict: breach}]

  the same wrong place before and after is a breach, whatever was reported:
    train_orders: [*order, {<<: *coming, at: -900}, {at: -9, event: arrived, train: 1A, location: Loop}, *fulfilled,
                   {<<: *stands, at: 300, place: section}]
    expect: [{verdict: breach}]

  a wrong place that the next position does not repeat is possible:
    train_orders: [*order, {<<: *coming, at: -300}, *fulfilled, {<<: *stands, at: 60}]
    expect: [{verdict: possible, says: Its own recorder}]

  a next position in another section does not repeat it:
    train_orders: [*order, {<<: *coming, at: -3}, *fulfilled, {<<: *coming, at: 60, location: Junction}]
    expect: [{verdict: possible}]

  a train that rolls before and after may have stood in between:
    train_orders: [*order, {<<: *stands, at: -60, speed_kmh: 5}, *fulfilled, {<<: *stands, at: 60, speed_kmh: 5}]
    expect: [{verdict: possible}]

  cancelling at a stand at any location is correct:
    train_orders: [*order, {<<: *stands, location: Siding, place: yard_limit}, *cancelled]
    expect: []

  cancelling on the move is a breach, even clear of the main line:
    train_orders: [*order, {<<: *coming, location: Siding, place: clear_of_main}, *cancelled]
    expect: [{verdict: breach, says: was cancelled}]

  cancelling between two moving positions in a section is a breach:
    train_orders: [*order, {<<: *coming, at: -60}, *cancelled, {<<: *coming, at: 60}]
    expect: [{verdict: breach}]

  if the second is a stand, it is possible:
    train_orders: [*order, {<<: *coming, at: -60}, *cancelled, {<<: *coming, at: 60, speed_kmh: 0}]
    expect: [{verdict: possible}]

  a stand in a section may be a mishap:
    train_orders: [*order, {<<: *coming, speed_kmh: 0}, *cancelled]
    expect: [{verdict: unassessed, says: where it should be}]

  a next order may be cancelled on the move further back:
    train_orders: [*order, *next, {<<: *coming, location: Siding}, *next_cancelled]
    expect: []

  it may not be fulfilled there:
    train_orders: [*order, *next, {<<: *coming, location: Siding}, {<<: *fulfilled, order_id: T2}]
    expect: [{verdict: breach}]

  nor from the last section:
    train_orders: [*order, *next, *coming, {<<: *fulfilled, order_id: T2}]
    expect: [{verdict: breach}]

  nor cancelled while the train rolls up to its limit:
    train_orders: [*order, *next, {<<: *coming, place: yard_limit}, *next_cancelled]
    expect: [{verdict: breach, subject: T2}]

  in the last section, how close it was is not known:
    train_orders: [*order, *next, *coming, *next_cancelled]
    expect: [{verdict: unassessed, subject: T2, says: how close}]

  an older wrong position is not assessed:
    train_orders: [*order, {<<: *coming, at: -301}, *fulfilled]
    expect: [{verdict: unassessed, says: out of date}]

  nor is one from before the reported arrival:
    train_orders: [*order, {<<: *coming, at: -60}, {at: -9, event: arrived, train: 1A, location: Loop}, *fulfilled]
    expect: [{verdict: unassessed, says: out of date}]

  no position in the code window, or no issue, is not assessed:
    train_orders: [*order, {<<: *stands, at: -1801}, *fulfilled, {<<: *fulfilled, order_id: T0}]
    expect: [{verdict: unassessed, subject: T1, says: no recent position}, {verdict: unassessed, subject: T0, says: issue}]

  shunt limits do not show that a train is between the clearance points:
    train_orders: [*order, {<<: *stands, place: shunt_limits}, *fulfilled]
    expect: [{verdict: unassessed}]

  an unknown place is not assessed:
    train_orders: [*order, {<<: *stands, place: platform}, *fulfilled]
    expect: [{verdict: unassessed}]

  nor is an unknown location:
    train_orders: [*order, {<<: *stands, location: Lop}, *fulfilled]
    expect: [{verdict: unassessed}]

  nor is an unknown way:
    train_orders: [{<<: *order, to_location: Nowhere}, *stands, *cancelled]
    expect: [{verdict: unassessed, says: no way}]

  rolling is wrong even where the place cannot be judged:
    train_orders: [*order, {<<: *stands, place: shunt_limits, speed_kmh: 5}, *fulfilled]
    expect: [{verdict: breach}]

  standing clear of the main line at a boundary is correct:
    train_orders: [*to_west, {<<: *stands, location: West, place: clear_of_main}, *fulfilled]
    expect: []

  an order is a next order if its train has yet to reach it, though the current one is not in the logs:
    train_orders: [*next, {<<: *coming, location: Siding}, *next_cancelled]
    expect: []

  a next order cancelled with no position is not assessed:
    train_orders: [*order, *next, {<<: *coming, train: 2B}, *next_cancelled]
    expect: [{verdict: unassessed, subject: T2, says: no recent position}]
