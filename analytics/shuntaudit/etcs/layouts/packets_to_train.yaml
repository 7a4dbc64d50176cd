# Packets from track to train: SUBSET-026 chapter 7. The fields after NID_PACKET, Q_DIR and L_PACKET.
# A bare packet has NID_PACKET alone in front of its fields.
# README.md gives the notation.

- number: 0
  name: Virtual balise cover marker
  since: "2.0"
  bare: true
  fields:
    - NID_VBCMK: 6

- number: 2
  name: System version order
  fields:
    - M_VERSION: 7

- number: 3
  name: National values
  before: "2.0"
  fields:
    - Q_SCALE: 2
    - D_VALIDNV: 15
    - N_ITER: 5
      each:
        - NID_C: 10
    - V_NVSHUNT: 7
    - V_NVSTFF: 7
    - V_NVONSIGHT: 7
    - V_NVUNFIT: 7
    - V_NVREL: 7
    - D_NVROLL: 15
    - Q_NVSRBKTRG: 1
    - Q_NVEMRRLS: 1
    - V_NVALLOWOVTRP: 7
    - V_NVSUPOVTRP: 7
    - D_NVOVTRP: 15
    - T_NVOVTRP: 8
    - D_NVPOTRP: 15
    - M_NVCONTACT: 2
    - T_NVCONTACT: 8
    - M_NVDERUN: 1
    - D_NVSTFF: 15
    - Q_NVDRIVER_ADHES: 1

- number: 3
  name: National values
  since: "2.0"
  fields:
    - Q_SCALE: 2
    - D_VALIDNV: 15
    - NID_C: 10
    - N_ITER: 5
      each:
        - NID_C: 10
    - V_NVSHUNT: 7
    - V_NVSTFF: 7
    - V_NVONSIGHT: 7
    - V_NVLIMSUPERV: 7
    - V_NVUNFIT: 7
    - V_NVREL: 7
    - D_NVROLL: 15
    - Q_NVSBTSMPERM: 1
    - Q_NVEMRRLS: 1
    - Q_NVGUIPERM: 1
    - Q_NVSBFBPERM: 1
    - Q_NVINHSMICPERM: 1
    - V_NVALLOWOVTRP: 7
    - V_NVSUPOVTRP: 7
    - D_NVOVTRP: 15
    - T_NVOVTRP: 8
    - D_NVPOTRP: 15
    - M_NVCONTACT: 2
    - T_NVCONTACT: 8
    - M_NVDERUN: 1
    - D_NVSTFF: 15
    - Q_NVDRIVER_ADHES: 1
    - A_NVMAXREDADH1: 6
    - A_NVMAXREDADH2: 6
    - A_NVMAXREDADH3: 6
    - Q_NVLOCACC: 6
    - M_NVAVADH: 5
    - M_NVEBCL: 4
    - Q_NVKINT: 1
    - {Q_NVKVINTSET: 2, when: {Q_NVKINT: [1]}}
    - {A_NVP12: 6, when: {Q_NVKINT: [1], Q_NVKVINTSET: [1]}}
    - {A_NVP23: 6, when: {Q_NVKINT: [1], Q_NVKVINTSET: [1]}}
    - {V_NVKVINT: 7, when: {Q_NVKINT: [1]}}
    - {M_NVKVINT: 7, when: {Q_NVKINT: [1]}}
    - {M_NVKVINT: 7, when: {Q_NVKINT: [1], Q_NVKVINTSET: [1]}}
    - N_ITER: 5
      when: {Q_NVKINT: [1]}
      each:
        - V_NVKVINT: 7
        - M_NVKVINT: 7
        - {M_NVKVINT: 7, when: {Q_NVKVINTSET: [1]}}
    - N_ITER: 5
      when: {Q_NVKINT: [1]}
      each:
        - Q_NVKVINTSET: 2
        - {A_NVP12: 6, when: {Q_NVKVINTSET: [1]}}
        - {A_NVP23: 6, when: {Q_NVKVINTSET: [1]}}
        - V_NVKVINT: 7
        - M_NVKVINT: 7
        - {M_NVKVINT: 7, when: {Q_NVKVINTSET: [1]}}
        - N_ITER: 5
          each:
            - V_NVKVINT: 7
            - M_NVKVINT: 7
            - {M_NVKVINT: 7, when: {Q_NVKVINTSET: [1]}}
    - {L_NVKRINT: 5, when: {Q_NVKINT: [1]}}
    - {M_NVKRINT: 5, when: {Q_NVKINT: [1]}}
    - N_ITER: 5
      when: {Q_NVKINT: [1]}
      each:
        - L_NVKRINT: 5
        - M_NVKRINT: 5
    - {M_NVKTINT: 5, when: {Q_NVKINT: [1]}}

- number: 5
  name: Linking
  fields:
    - Q_SCALE: 2
    - D_LINK: 15
    - Q_NEWCOUNTRY: 1
    - {NID_C: 10, when: {Q_NEWCOUNTRY: [1]}}
    - NID_BG: 14
    - Q_LINKORIENTATION: 1
    - Q_LINKREACTION: 2
    - Q_LOCACC: 6
    - N_ITER: 5
      each:
        - D_LINK: 15
        - Q_NEWCOUNTRY: 1
        - {NID_C: 10, when: {Q_NEWCOUNTRY: [1]}}
        - NID_BG: 14
        - Q_LINKORIENTATION: 1
        - Q_LINKREACTION: 2
        - Q_LOCACC: 6

- number: 12
  name: Level 1 movement authority
  fields:
    - Q_SCALE: 2
    - V_MAIN: 7
    - V_LOA: 7
    - T_LOA: 10
    - N_ITER: 5
      each:
        - L_SECTION: 15
        - Q_SECTIONTIMER: 1
        - {T_SECTIONTIMER: 10, when: {Q_SECTIONTIMER: [1]}}
        - {D_SECTIONTIMERSTOPLOC: 15, when: {Q_SECTIONTIMER: [1]}}
    - L_ENDSECTION: 15
    - Q_SECTIONTIMER: 1
    - {T_SECTIONTIMER: 10, when: {Q_SECTIONTIMER: [1]}}
    - {D_SECTIONTIMERSTOPLOC: 15, when: {Q_SECTIONTIMER: [1]}}
    - Q_ENDTIMER: 1
    - {T_ENDTIMER: 10, when: {Q_ENDTIMER: [1]}}
    - {D_ENDTIMERSTARTLOC: 15, when: {Q_ENDTIMER: [1]}}
    - Q_DANGERPOINT: 1
    - {D_DP: 15, when: {Q_DANGERPOINT: [1]}}
    - {V_RELEASEDP: 7, when: {Q_DANGERPOINT: [1]}}
    - Q_OVERLAP: 1
    - {D_STARTOL: 15, when: {Q_OVERLAP: [1]}}
    - {T_OL: 10, when: {Q_OVERLAP: [1]}}
    - {D_OL: 15, when: {Q_OVERLAP: [1]}}
    - {V_RELEASEOL: 7, when: {Q_OVERLAP: [1]}}

- number: 15
  name: Level 2/3 movement authority
  fields:
    - Q_SCALE: 2
    - V_LOA: 7
    - T_LOA: 10
    - N_ITER: 5
      each:
        - L_SECTION: 15
        - Q_SECTIONTIMER: 1
        - {T_SECTIONTIMER: 10, when: {Q_SECTIONTIMER: [1]}}
        - {D_SECTIONTIMERSTOPLOC: 15, when: {Q_SECTIONTIMER: [1]}}
    - L_ENDSECTION: 15
    - Q_SECTIONTIMER: 1
    - {T_SECTIONTIMER: 10, when: {Q_SECTIONTIMER: [1]}}
    - {D_SECTIONTIMERSTOPLOC: 15, when: {Q_SECTIONTIMER: [1]}}
    - Q_ENDTIMER: 1
    - {T_ENDTIMER: 10, when: {Q_ENDTIMER: [1]}}
    - {D_ENDTIMERSTARTLOC: 15, when: {Q_ENDTIMER: [1]}}
    - Q_DANGERPOINT: 1
    - {D_DP: 15, when: {Q_DANGERPOINT: [1]}}
    - {V_RELEASEDP: 7, when: {Q_DANGERPOINT: [1]}}
    - Q_OVERLAP: 1
    - {D_STARTOL: 15, when: {Q_OVERLAP: [1]}}
    - {T_OL: 10, when: {Q_OVERLAP: [1]}}
    - {D_OL: 15, when: {Q_OVERLAP: [1]}}
    - {V_RELEASEOL: 7, when: {Q_OVERLAP: [1]}}

- number: 21
  name: Gradient profile
  fields:
    - Q_SCALE: 2
    - D_GRADIENT: 15
    - Q_GDIR: 1
    - G_A: 8
    - N_ITER: 5
      each:
        - D_GRADIENT: 15
        - Q_GDIR: 1
        - G_A: 8

- number: 27
  name: International static speed profile
  before: "2.0"
  fields:
    - Q_SCALE: 2
    - D_STATIC: 15
    - V_STATIC: 7
    - Q_FRONT: 1
    - N_ITER: 5
      each:
        - NC_DIFF: 4
        - V_DIFF: 7
    - N_ITER: 5
      each:
        - D_STATIC: 15
        - V_STATIC: 7
        - Q_FRONT: 1
        - N_ITER: 5
          each:
            - NC_DIFF: 4
            - V_DIFF: 7

- number: 27
  name: International static speed profile
  since: "2.0"
  fields:
    - Q_SCALE: 2
    - D_STATIC: 15
    - V_STATIC: 7
    - Q_FRONT: 1
    - N_ITER: 5
      each:
        - Q_DIFF: 2
        - {NC_CDDIFF: 4, when: {Q_DIFF: [0]}}
        - {NC_DIFF: 4, when: {Q_DIFF: [1, 2]}}
        - V_DIFF: 7
    - N_ITER: 5
      each:
        - D_STATIC: 15
        - V_STATIC: 7
        - Q_FRONT: 1
        - N_ITER: 5
          each:
            - Q_DIFF: 2
            - {NC_CDDIFF: 4, when: {Q_DIFF: [0]}}
            - {NC_DIFF: 4, when: {Q_DIFF: [1, 2]}}
            - V_DIFF: 7

- number: 41
  name: Level transition order
  fields:
    - Q_SCALE: 2
    - D_LEVELTR: 15
    - M_LEVELTR: 3
    - {NID_NTC: 8, when: {M_LEVELTR: [1]}}
    - L_ACKLEVELTR: 15
    - N_ITER: 5
      each:
        - M_LEVELTR: 3
        - {NID_NTC: 8, when: {M_LEVELTR: [1]}}
        - L_ACKLEVELTR: 15

- number: 42
  name: Session management
  fields:
    - Q_RBC: 1
    - NID_C: 10
    - NID_RBC: 14
    - NID_RADIO: 64
    - Q_SLEEPSESSION: 1

- number: 45
  name: Radio network registration
  before: "3.0"
  fields:
    - NID_MN: 24

- number: 46
  name: Conditional level transition order
  fields:
    - M_LEVELTR: 3
    - {NID_NTC: 8, when: {M_LEVELTR: [1]}}
    - N_ITER: 5
      each:
        - M_LEVELTR: 3
        - {NID_NTC: 8, when: {M_LEVELTR: [1]}}

- number: 49
  name: List of balises for SH area
  fields:
    - N_ITER: 5
      each:
        - Q_NEWCOUNTRY: 1
        - {NID_C: 10, when: {Q_NEWCOUNTRY: [1]}}
        - NID_BG: 14

- number: 57
  name: MA request parameters
  fields:
    - T_MAR: 8
    - T_TIMEOUTRQST: 10
    - T_CYCRQST: 8

- number: 58
  name: Position report parameters
  fields:
    - Q_SCALE: 2
    - T_CYCLOC: 8
    - D_CYCLOC: 15
    - M_LOC: 3
    - N_ITER: 5
      each:
        - D_LOC: 15
        - Q_LGTLOC: 1

- number: 63
  name: List of balises in SR authority
  fields:
    - N_ITER: 5
      each:
        - Q_NEWCOUNTRY: 1
        - {NID_C: 10, when: {Q_NEWCOUNTRY: [1]}}
        - NID_BG: 14

- number: 65
  name: Temporary speed restriction
  fields:
    - Q_SCALE: 2
    - NID_TSR: 8
    - D_TSR: 15
    - L_TSR: 15
    - Q_FRONT: 1
    - V_TSR: 7

- number: 66
  name: Temporary speed restriction revocation
  fields:
    - NID_TSR: 8

- number: 80
  name: Mode profile
  fields:
    - Q_SCALE: 2
    - D_MAMODE: 15
    - M_MAMODE: 2
    - V_MAMODE: 7
    - L_MAMODE: 15
    - L_ACKMAMODE: 15
    - {Q_MAMODE: 1, since: "2.0"}
    - N_ITER: 5
      each:
        - D_MAMODE: 15
        - M_MAMODE: 2
        - V_MAMODE: 7
        - L_MAMODE: 15
        - L_ACKMAMODE: 15
        - {Q_MAMODE: 1, since: "2.0"}

- number: 131
  name: RBC transition order
  fields:
    - Q_SCALE: 2
    - D_RBCTR: 15
    - NID_C: 10
    - NID_RBC: 14
    - NID_RADIO: 64
    - Q_SLEEPSESSION: 1

- number: 132
  name: Danger for shunting information
  fields:
    - Q_ASPECT: 1

- number: 135
  name: Stop shunting on desk opening

- number: 136
  name: Infill location reference
  fields:
    - Q_NEWCOUNTRY: 1
    - {NID_C: 10, when: {Q_NEWCOUNTRY: [1]}}
    - NID_BG: 14

- number: 137
  name: Stop if in Staff Responsible
  fields:
    - Q_SRSTOP: 1

- number: 255
  name: End of information
  bare: true
