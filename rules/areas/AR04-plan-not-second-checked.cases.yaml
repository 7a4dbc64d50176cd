rows:
  - &planned {at: -600, event: area_planned, area: TSA, signaller: SIG-1}
  - &approved {at: -300, event: plan_approved, area: TSA, signaller: SIG-2}
  - &established {at: 0, event: area_established, area: TSA}

cases:
  a plan that nobody approved is a breach:
    signaller: [*planned, *established]
    expect: [{verdict: breach, basis: rule, subject: TSA, at: 0, says: SIG-1 made at 09:50:00 (UTC+0) on 2 Mar 2026 and that nobody approved}]

  a second signaller's approval on the row before is correct:
    signaller: [*planned, {<<: *approved, at: 0}, *established]
    expect: []

  an approval on the row after is too late:
    signaller: [*planned, *established, {<<: *approved, at: 0}]
    expect: [{verdict: breach, at: 0}]

  approving one's own plan is a breach, however the name is written:
    signaller: [*planned, {<<: *approved, signaller: sig-1}, *established]
    expect: [{verdict: breach, at: 0, says: only the same signaller}]

  one's own approval does not undo a second signaller's:
    signaller: [*planned, *approved, {<<: *approved, at: -200, signaller: SIG-1}, *established]
    expect: []

  a new plan needs a new approval:
    signaller: [*planned, *approved, {<<: *planned, at: -200}, *established]
    expect: [{verdict: breach, at: 0}]

  another area's approval does not count:
    signaller: [*planned, {<<: *approved, area: POS}, *established]
    expect: [{verdict: breach, subject: TSA}]

  for a possession it is advice:
    signaller: [{<<: *planned, area: POS}, {<<: *established, area: POS}]
    expect: [{verdict: breach, basis: advice, subject: POS}]

  no plan since the area last ended is not assessed:
    signaller: [*planned, *approved, *established, {at: 60, event: area_ended, area: TSA}, {<<: *established, at: 120}]
    expect: [{verdict: unassessed, subject: TSA, at: 120}]

  an approval with no name is not assessed:
    signaller: [*planned, {<<: *approved, signaller: null}, *established]
    expect: [{verdict: unassessed, subject: TSA, says: name}]

  an approval that may lie on a missing day is not assessed:
    signaller: [*planned]
    signaller_2: [{<<: *established, at: 172800}]
    expect: [{verdict: unassessed, subject: TSA}]

  a plan is used up by a start or an end, and another area's plan is none:
    signaller:
      - *planned
      - *approved
      - *established
      - {<<: *established, at: 60}
      - {<<: *planned, at: 120}
      - {at: 180, event: area_ended, area: TSA}
      - {<<: *established, at: 240}
      - {<<: *planned, at: 300}
      - {<<: *established, at: 360, area: POS}
    expect:
      - {verdict: unassessed, subject: TSA, at: 60, says: no plan}
      - {verdict: unassessed, subject: TSA, at: 240, says: no plan}
      - {verdict: unassessed, subject: POS, at: 360, says: no plan}

  another event by a second signaller is no approval, and hides none:
    signaller:
      - *planned
      - {<<: *planned, area: POS}
      - {at: -400, event: entry_permitted, area: TSA, signaller: SIG-2}
      - {at: -400, event: entry_permitted, area: POS}
      - {<<: *approved, area: POS}
      - *established
      - {<<: *established, area: POS}
    expect: [{verdict: breach, subject: TSA}]

  an area established before the log is not judged:
    signaller: [{at: 0, event: area_ended, area: TSA}]
    expect: []
