# Radio messages from the RBC: SUBSET-026 chapter 8. The fields between the header and the first packet.
# README.md gives the notation.

- number: 2
  name: SR authorisation
  fields:
    - Q_SCALE: 2
    - D_SR: 15

- number: 3
  name: Movement authority

- number: 6
  name: Recognition of exit from trip

- number: 8
  name: Acknowledgement of train data
  fields:
    - T_TRAIN: 32

- number: 9
  name: Request to shorten MA

- number: 15
  name: Conditional emergency stop
  fields:
    - NID_EM: 4
    - Q_SCALE: 2
    - {D_REF: 16, since: "2.0"}
    - Q_DIR: 2
    - D_EMERGENCYSTOP: 15

- number: 16
  name: Unconditional emergency stop
  fields:
    - NID_EM: 4

- number: 18
  name: Revocation of emergency stop
  fields:
    - NID_EM: 4

- number: 24
  name: General message

- number: 27
  name: SH refused
  fields:
    - T_TRAIN: 32

- number: 28
  name: SH authorised
  fields:
    - T_TRAIN: 32

- number: 32
  name: RBC system version
  fields:
    - M_VERSION: 7

- number: 33
  name: MA with shifted location reference
  fields:
    - Q_SCALE: 2
    - D_REF: 16

- number: 34
  name: Track ahead free request
  fields:
    - Q_SCALE: 2
    - {D_REF: 16, since: "2.0"}
    - Q_DIR: 2
    - D_TAFDISPLAY: 15
    - L_TAFDISPLAY: 15

- number: 37
  name: Infill MA

- number: 39
  name: Acknowledgement of session termination

- number: 40
  name: Train rejected

- number: 41
  name: Train accepted

- number: 43
  name: SoM position report confirmed

- number: 45
  name: Assignment of coordinate system
  fields:
    - Q_ORIENTATION: 1
