rows:
  - &established {at: -3600, event: area_established, area: TSA, until: 0}
  - &extended {event: area_extended, area: TSA, until: 1800}
  - &ended {event: area_ended, area: TSA}

cases:
  an area kept past its end is a breach of advice, at the agreed end:
    signaller: [*established, {<<: *ended, at: 1200}]
    expect: [{verdict: breach, basis: advice, subject: TSA, at: 0, observed: 1200, says: ran on for 20 min,
              cites: [The agreed end, The area is ended]}]

  ending exactly as the grace runs out is correct:
    signaller: [*established, {<<: *ended, at: 300}]
    expect: []

  ending a second after the grace is a breach:
    signaller: [*established, {<<: *ended, at: 301}]
    expect: [{verdict: breach, at: 0, observed: 301}]

  an area that is never ended is a breach:
    signaller: [*established]
    expect: [{verdict: breach, at: 0, says: for at least 14 h}]

  an extension within the grace moves the end:
    signaller: [*established, {<<: *extended, at: 300}, {<<: *ended, at: 1800}]
    expect: []

  an extension after the grace is too late, and can itself be overrun:
    signaller: [*established, {<<: *extended, at: 301}, {<<: *ended, at: 3600}]
    expect: [{verdict: breach, at: 0}, {verdict: breach, at: 1800}]

  the plan's end holds for one establishment:
    signaller:
      - {at: -7200, event: area_planned, area: TSA, until: 0}
      - {at: -3600, event: area_established, area: TSA}
      - {<<: *ended, at: 600}
      - {at: 1200, event: area_established, area: TSA}
    expect: [{verdict: breach, at: 0, observed: 600}]

  handing back a part does not end the area:
    signaller: [*established, {<<: *ended, at: -60, extent: "A:1400-1600"}, {<<: *ended, at: 600}]
    expect: [{verdict: breach, at: 0, observed: 600}]

  an end agreed for after the log's last day is not overrun:
    signaller: [{<<: *established, until: 86400}]
    expect: []

  an extension with no new end is not assessed:
    signaller: [*established, {at: -60, event: area_extended, area: TSA}, {<<: *ended, at: 1200}]
    expect: [{verdict: unassessed, subject: TSA}]

  an extension that may lie on a missing day is not assessed:
    signaller: [{<<: *established, until: 172800}]
    signaller_2: [{<<: *ended, at: 176400}]
    expect: [{verdict: unassessed, subject: TSA}]

  a log with no agreed ends is not assessed:
    signaller: [{at: 0, event: area_established, area: TSA}]
    expect: [{verdict: unassessed, subject: null, says: agreed end}]

  a late extension bounds the overrun of an area that is never ended:
    signaller: [*established, {<<: *extended, at: 600, until: 86400}]
    expect: [{verdict: breach, says: ran on for 10 min}]

  a second start is not cited as an end:
    signaller: [*established, {at: 600, event: area_established, area: TSA}]
    expect: [{verdict: breach, says: at least, cites: [The agreed end]}]
