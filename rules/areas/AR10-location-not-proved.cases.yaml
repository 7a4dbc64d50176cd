rows:
  - &established {at: 0, event: area_established, area: POS, method: voice}
  - &proved {event: location_proved, area: POS}
  - &elsewhere {at: 10, event: location_proved, area: OTHER}
  - &markers {markers: "marker,kind,track,position_m,direction\nM1,stop_marker,A,1900,up\nM2,stop_marker,A,1899,up\nM3,stop_marker,A,2700,down"}

cases:
  a possession established by voice with no proof is a breach:
    signaller: [*established, *elsewhere]
    expect: [{verdict: breach, subject: POS, at: 0, says: no proof}]

  a proof exactly the window after is correct:
    signaller: [*established, {<<: *proved, at: 900}]
    expect: []

  a proof just later is possible:
    signaller: [*established, {<<: *proved, at: 901}]
    expect: [{verdict: possible, says: only 15 min 1 s later}]

  a proof exactly the window before is correct:
    signaller: [{<<: *proved, at: -900}, *established]
    expect: []

  an older proof does not count:
    signaller: [{<<: *proved, at: -901}, *established]
    expect: [{verdict: breach}]

  a proof serves one establishment:
    signaller: [*established, {<<: *proved, at: 10}, {at: 60, event: area_ended, area: POS}, {<<: *established, at: 120}]
    expect: [{verdict: breach, at: 120}]

  a handheld terminal, a temporary area and work in a yard need no proof:
    signaller:
      - {<<: *established, method: handheld}
      - {<<: *established, area: TSA}
      - {<<: *established, area: IN-YARD, kind: possession, extent: "A:300-400"}
      - *elsewhere
    expect: []

  a marker 100 m from either end belongs to the possession:
    network: *markers
    signaller:
      - *established
      - {<<: *proved, at: 10, marker: M2}
      - {<<: *proved, at: 20, marker: M1}
      - {at: 60, event: area_ended, area: POS}
      - {<<: *established, at: 120}
      - {<<: *proved, at: 130, marker: M3}
    expect: []

  a marker further off is possible:
    network: *markers
    signaller: [*established, {<<: *established, area: TSA}, {<<: *proved, at: 10, marker: M2}]
    expect: [{verdict: possible, says: marker M2}]

  an unknown method or kind is not assessed:
    signaller: [{<<: *established, method: null}, {<<: *established, area: UNLISTED}, *elsewhere]
    expect: [{verdict: unassessed, subject: POS, says: handheld}, {verdict: unassessed, subject: UNLISTED, says: kind}]

  a start near either end of the log is not assessed:
    signaller: [{<<: *established, at: -35900}, *elsewhere, {<<: *established, at: 50000}]
    expect: [{verdict: unassessed, at: -35900}, {verdict: unassessed, at: 50000}]

  a log that never records a proof is not assessed:
    signaller: [*established]
    expect: [{verdict: unassessed, subject: null}]
