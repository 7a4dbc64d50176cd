cases:
  a run over the limit is one breach, with its peak:
    recorder:
      - {at: 0, speed_kmh: 20}
      - {at: 5, speed_kmh: 28}
      - {at: 10, speed_kmh: 31}
      - {at: 15, speed_kmh: 20}
    expect:
      - {verdict: breach, subject: "7", at: 5, until: 10, observed: 31, limit: 25, says: reached 31 km/h}

  exactly the limit plus the tolerance is correct:
    recorder: [{at: 0, speed_kmh: 27}]
    expect: []

  a national value lowers the limit:
    recorder:
      - {at: 0, telegram: {NID_BG: 1, packets: [{NID_PACKET: 3, V_NVSHUNT: 3}]}}
      - {at: 5, speed_kmh: 17.5}
    expect:
      - {verdict: breach, at: 5, observed: 17.5, limit: 15}

  records with no speed are not assessed:
    recorder: [{at: 0, speed_kmh: null}]
    expect:
      - {verdict: unassessed, subject: "7", says: no speed}
