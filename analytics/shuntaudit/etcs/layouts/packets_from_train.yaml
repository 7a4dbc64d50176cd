# Packets from train to track: SUBSET-026 chapter 7. The fields after NID_PACKET and L_PACKET.
# README.md gives the notation.

- number: 0
  name: Position report
  fields:
    - Q_SCALE: 2
    - NID_LRBG: 24
    - D_LRBG: 15
    - Q_DIRLRBG: 2
    - Q_DLRBG: 2
    - L_DOUBTOVER: 15
    - L_DOUBTUNDER: 15
    - Q_LENGTH: 2
    - {L_TRAININT: 15, when: {Q_LENGTH: [1, 2]}}
    - V_TRAIN: 7
    - Q_DIRTRAIN: 2
    - {M_MODE: 4, before: "2.2"}
    - {M_MODE: 5, since: "2.2"}
    - M_LEVEL: 3
    - {NID_NTC: 8, when: {M_LEVEL: [1]}}

- number: 1
  name: Position report based on two balise groups
  fields:
    - Q_SCALE: 2
    - NID_LRBG: 24
    - NID_PRVLRBG: 24
    - D_LRBG: 15
    - Q_DIRLRBG: 2
    - Q_DLRBG: 2
    - L_DOUBTOVER: 15
    - L_DOUBTUNDER: 15
    - Q_LENGTH: 2
    - {L_TRAININT: 15, when: {Q_LENGTH: [1, 2]}}
    - V_TRAIN: 7
    - Q_DIRTRAIN: 2
    - {M_MODE: 4, before: "2.2"}
    - {M_MODE: 5, since: "2.2"}
    - M_LEVEL: 3
    - {NID_NTC: 8, when: {M_LEVEL: [1]}}

- number: 2
  name: Onboard supported system versions
  fields:
    - M_VERSION: 7
    - N_ITER: 5
      each:
        - M_VERSION: 7

- number: 3
  name: Onboard telephone numbers
  fields:
    - N_ITER: 5
      each:
        - NID_RADIO: 64

- number: 4
  name: Error reporting
  fields:
    - M_ERROR: 8

- number: 5
  name: Train running number
  fields:
    - NID_OPERATIONAL: 32

- number: 11
  name: Validated train data
  before: "2.0"
  fields:
    - NID_OPERATIONAL: 32
    - NC_TRAIN: 15
    - L_TRAIN: 12
    - V_MAXTRAIN: 7
    - M_LOADINGGAUGE: 8
    - M_AXLELOAD: 7
    - M_AIRTIGHT: 2
    - N_ITER: 5
      each:
        - M_TRACTION: 8
    - N_ITER: 5
      each:
        - NID_NTC: 8

- number: 11
  name: Validated train data
  since: "2.0"
  fields:
    - NC_CDTRAIN: 4
    - NC_TRAIN: 15
    - L_TRAIN: 12
    - V_MAXTRAIN: 7
    - M_LOADINGGAUGE: 8
    - M_AXLELOADCAT: 7
    - M_AIRTIGHT: 2
    - N_AXLE: 10
    - N_ITER: 5
      each:
        - M_VOLTAGE: 4
        - {NID_CTRACTION: 10, unless: {M_VOLTAGE: [0]}}
    - N_ITER: 5
      each:
        - NID_NTC: 8
