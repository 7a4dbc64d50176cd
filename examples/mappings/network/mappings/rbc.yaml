# A decoded RBC export with American dates, named messages, and no column for the RBC itself.
kind: rbc
columns:
  time: Timestamp
  nid_engine: OBU
  nid_message: Message
  mode: Train mode
set:
  rbc: RBC-1
values:
  nid_message: {SH request: 130, SH authorised: 28, Position report: 136}
time_format: '%m/%d/%Y %I:%M:%S %p'
