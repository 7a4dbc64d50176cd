rows:
  - &report {at: -300, event: restriction_reported, restriction: R1, extent: "A:1500-1600", speed_kmh: 30, reporter: technical}
  - &lay {<<: *report, reporter: other, speed_kmh: null}
  - &plan {at: -200, event: restriction_planned, restriction: R1, signaller: Signaller A, extent: "A:1500-1600", speed_kmh: 30}
  - &approval {at: -100, event: restriction_approved, restriction: R1, signaller: Signaller B}
  - &activated {at: 0, event: restriction_activated, restriction: R1}
  - &markers |
    marker,kind,track,position_m,direction
    IN,system_border,A,1480,up
    OUT,system_border,A,1490,down
    M1,stop_marker,A,1700,up
  - &border
    markers: *markers
    levels: "level,track,from_m,to_m\nNTC,A,0,1480\n2,A,1480,3000\n"

cases:
  planned as reported and approved by another is correct:
    signaller: [*report, *plan, *approval, *activated]
    expect: []

  a planned restriction is left alone, though its ID was once reported:
    signaller: [*report, {at: -250, event: restriction_removed, restriction: R1}, *plan, *activated]
    expect: []

  approvals by the planner, of an older plan, of another restriction or afterwards do not count:
    signaller:
      - *report
      - {<<: *approval, at: -250}
      - *plan
      - {<<: *approval, signaller: signaller a}
      - {<<: *approval, restriction: R2}
      - {<<: *approval, event: restriction_told}
      - *activated
      - {<<: *approval, at: 0}
    expect: [{verdict: breach, subject: R1, at: 0, says: "over A:1500-1600, but no second signaller approved it."}]

  faster and shorter than a technician reported is one breach:
    signaller: [*report, *plan, *approval, {<<: *activated, speed_kmh: 31, extent: "A:1500-1550; A:1551-1600"}]
    expect: [{verdict: breach, says: "allows 31 km/h where the report calls for 30, and it does not hold all of A:1500-1600"}]

  10 km/h and 200 m each side are correct after a lay report, however the extent is cut:
    signaller: [*lay, *plan, *approval, {<<: *activated, speed_kmh: 10, extent: "A:1550-1800; A:1300-1550"}]
    expect: []

  less after a lay report is a breach:
    signaller: [*lay, *plan, *approval, {<<: *activated, speed_kmh: 15, extent: "A:1301-1800"}]
    expect: [{verdict: breach, says: "calls for 10, and it does not hold all of A:1300-1800"}]

  a margin ends at a buffer stop, and is not followed on to another track:
    signaller:
      - {<<: *lay, extent: "A:50-50; A:2900-2900"}
      - *plan
      - *approval
      - {<<: *activated, speed_kmh: 10, extent: "A:0-250; A:2700-3000"}
    expect: [{verdict: unassessed, says: another track}]

  at a border it must start at the first marker:
    network: *border
    signaller: [*report, *plan, *approval, *activated]
    expect: [{verdict: breach, says: "A:1480-1540, as the border calls for"}]

  reported beyond the border it holds the markers and 50 m:
    network: *border
    signaller: [{<<: *report, extent: "A:1300-1400"}, *plan, *approval, {<<: *activated, extent: "A:1480-1540"}]
    expect: []

  past the first stop marker the border does not matter:
    network: *border
    signaller: [{<<: *report, extent: "A:1750-1800"}, *plan, *approval, {<<: *activated, extent: "A:1750-1800"}]
    expect: []

  a border with no known sides is not assessed:
    network: {markers: *markers}
    signaller: [*report, *plan, *approval, *activated]
    expect: [{verdict: unassessed, says: which side}]

  each missing value is not assessed:
    signaller:
      - {<<: *report, reporter: null, speed_kmh: null, extent: null}
      - {<<: *report, restriction: R2}
      - *plan
      - {<<: *approval, signaller: null}
      - *activated
      - {<<: *activated, restriction: R2, speed_kmh: 30}
    expect:
      - {verdict: unassessed, subject: R1, says: name is missing}
      - {verdict: unassessed, subject: R1, says: no speed}
      - {verdict: unassessed, subject: R1, says: no extent}
      - {verdict: unassessed, subject: R1, says: who reported}
      - {verdict: unassessed, subject: R2, says: no plan}
      - {verdict: unassessed, subject: R2, says: no extent}

  a log that never has an approval does not assess that:
    signaller: [*report, *plan, *activated]
    expect: [{verdict: unassessed, says: never records the approval}]

  an approval that may lie in a missing day is not assessed:
    signaller: [*report, *plan, {<<: *approval, restriction: R2}]
    signaller_2: [{<<: *activated, at: 172800}]
    expect: [{verdict: unassessed, says: lacks a day}]
