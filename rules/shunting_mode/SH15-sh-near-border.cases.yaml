rows:
  - &border
    markers: |
      marker,kind,track,position_m,direction
      B1,rbc_border,A,900,both
      M1,stop_marker,A,500,up
  - &beyond_points
    markers: |
      marker,kind,track,position_m,direction
      B2,level_border,S,50,both

cases:
  SH near a border under version 1.0 is one breach for the period:
    network: *border
    recorder: [{at: 0, m_version: "1.0"}, {at: 10, d_lrbg_m: 600}, {at: 20, d_lrbg_m: 605}, {at: 30, d_lrbg_m: 601}]
    expect:
      - verdict: breach
        at: 10
        until: 30
        observed: 195
        limit: 200
        summary: >-
          Unit 7 was in SH 195 m from RBC border B1 at 10:00:20 (UTC+0) on 2 Mar 2026, at 705 m on track A, under system
          version 1.0.

  just beyond the vicinity is correct, and so are PS and version 2.0:
    network: *border
    recorder:
      - {at: 0, m_version: "1.1", d_lrbg_m: 599.9}
      - {at: 10, mode: PS, d_lrbg_m: 800}
      - {at: 0, nid_engine: 8, mode: SH, m_version: "2.0"}
    expect: []

  an interval that reaches beyond the vicinity makes it possible:
    network: *border
    recorder: [{at: 0, m_version: "1.1", d_lrbg_m: 604.9}]
    expect: [{verdict: possible, says: seems to have been}]

  the distance runs over points, and a candidate farther off makes it possible:
    network: *beyond_points
    recorder: [{at: 0, m_version: "1.0", d_lrbg_m: 1000}, {at: 0, nid_engine: 8, d_lrbg_m: 1200}]
    expect:
      - {verdict: breach, subject: "7", observed: 150, says: level border B2}
      - {verdict: possible, subject: "8", observed: 50, says: track circuits}

  two levels that meet are a border, and the network may state the version:
    network: {levels: "level,track,from_m,to_m\n0,A,0,600\n2,A,600,3000\n"}
    parameters: {system_version: "1.0"}
    recorder: [{at: 0}, {at: 100, mode: SB}]
    expect:
      - {verdict: breach, observed: 100, says: the border of levels 0 and 2}
      - {verdict: unassessed, says: gap}

  a network that states version 2.0 has nothing to assess:
    network: *border
    parameters: {system_version: "2.0"}
    recorder: [{at: 0, d_lrbg_m: 800}, {at: 100, d_lrbg_m: null}]
    expect: []

  an unknown version or position, and a gap, are not assessed:
    network: *border
    recorder: [{at: 0, d_lrbg_m: 800}, {at: 100, m_version: "1.0", d_lrbg_m: null}]
    expect:
      - {verdict: unassessed, at: 0, says: system version}
      - {verdict: unassessed, at: 0, says: gap}
      - {verdict: unassessed, at: 100, says: position is unknown}

  a network with no border is not assessed:
    recorder: [{at: 0, m_version: "1.0"}]
    expect: [{verdict: unassessed, subject: null, says: no level or RBC border}]
