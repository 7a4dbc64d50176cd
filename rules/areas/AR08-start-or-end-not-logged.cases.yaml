rows:
  - &start {at: 0, event: area_established, area: TSA, origin: system}
  - &end {at: 3000, event: area_ended, area: TSA, origin: system}
  - &other_start {at: -7200, event: area_established, area: POS, origin: log}
  - &other_end {at: -7000, event: area_ended, area: POS, origin: log}

cases:
  a start and an end with no entries are breaches:
    signaller: [*other_start, *other_end, *start, {at: 5, event: area_extended, area: TSA, origin: system}, {<<: *end, method: handheld}]
    expect:
      - {verdict: breach, basis: rule, subject: TSA, at: 0, says: was established at 10:00:00}
      - {verdict: breach, basis: rule, subject: TSA, at: 3000, says: was ended}

  entries in another file, early or late, are correct:
    signaller: [*start, *end]
    signaller_2: [{<<: *start, at: -40, origin: log}, {<<: *end, at: 9000, origin: log}]
    expect: []

  a start by handheld terminal is advice:
    signaller: [*other_start, {<<: *start, method: handheld}]
    expect: [{verdict: breach, basis: advice, at: 0}]

  an entry exactly the window late counts though the area has ended:
    signaller: [*start, {<<: *end, at: 600}, {<<: *start, at: 900, origin: log}, {<<: *end, at: 900, origin: log}]
    expect: []

  an entry just later is of another establishment:
    signaller: [*start, {<<: *end, at: 600}, {<<: *start, at: 901, origin: log}, {<<: *end, at: 901, origin: log}]
    expect: [{verdict: breach, at: 0}]

  one entry does not serve two starts:
    signaller: [*start, {<<: *start, at: 5, origin: log}, {<<: *end, at: 60}, {<<: *end, at: 65, origin: log}, {<<: *start, at: 200}]
    expect: [{verdict: breach, at: 200}]

  each part that is handed back has its own entry:
    signaller:
      - {<<: *end, extent: "A:1400-1500"}
      - {<<: *end, at: 3010, extent: "A:1500-1600"}
      - {<<: *end, at: 3020, extent: "A:1400-1500", origin: log}
    expect: [{verdict: breach, at: 3010}]

  a row with no origin may be the entry:
    signaller: [*other_start, *start, {<<: *start, at: 5, origin: null}]
    expect: [{verdict: unassessed, subject: TSA, says: origin}]

  a log that never records ends does not make each end a breach:
    signaller: [*other_start, *end]
    expect: [{verdict: unassessed, subject: TSA, says: never records area_ended}]

  the window must lie within the days of the signaller's own log:
    signaller: [*other_start, *other_end]
    signaller_2: [{<<: *start, at: -35101}, {<<: *end, at: -35100}, {<<: *start, at: 49499}, {<<: *end, at: 49500}]
    expect:
      - {verdict: unassessed, at: -35101, says: does not cover}
      - {verdict: breach, at: -35100}
      - {verdict: breach, at: 49499}
      - {verdict: unassessed, at: 49500}

  the system's rows alone are not assessed:
    signaller: [*start, *end]
    expect: [{verdict: unassessed, subject: null}]

  the system's days are not those of the signaller's own log:
    signaller: [*other_start, *other_end]
    signaller_2: [{<<: *start, at: 86400}]
    expect: [{verdict: unassessed, says: does not cover}]
