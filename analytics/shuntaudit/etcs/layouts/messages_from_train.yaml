# Radio messages to the RBC: SUBSET-026 chapter 8. The fields between the header and the first packet.
# README.md gives the notation.

- number: 129
  name: Validated train data

- number: 130
  name: Request for shunting

- number: 132
  name: MA request
  fields:
    - {Q_TRACKDEL: 1, before: "2.0"}
    - {Q_MARQSTREASON: 5, since: "2.0"}

- number: 136
  name: Train position report

- number: 137
  name: Request to shorten MA is granted
  fields:
    - T_TRAIN: 32

- number: 138
  name: Request to shorten MA is rejected
  fields:
    - T_TRAIN: 32

- number: 146
  name: Acknowledgement
  fields:
    - T_TRAIN: 32

- number: 147
  name: Acknowledgement of emergency stop
  fields:
    - NID_EM: 4
    - Q_EMERGENCYSTOP: 2

- number: 149
  name: Track ahead free granted

- number: 150
  name: End of mission
  or_as: "2.2"  # The sources disagree on Q_DESK. The position report decodes only one way.
  fields:
    - {Q_DESK: 1, since: "2.3"}

- number: 153
  name: Radio infill request
  fields:
    - NID_C: 10
    - NID_BG: 14
    - Q_INFILL: 1

- number: 154
  name: No compatible version supported

- number: 155
  name: Initiation of a session

- number: 156
  name: Termination of a session

- number: 157
  name: SoM position report
  fields:
    - Q_STATUS: 2

- number: 158
  name: Text message acknowledged by driver
  fields:
    - NID_TEXTMESSAGE: 8

- number: 159
  name: Session established
