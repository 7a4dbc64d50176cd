# Each book's editions, oldest first. One is in force from a local time, or from the value of a parameter.
# The editions before a change notice are known only from what the notice says that it changed.
eug:
  - {name: version 01 of 2019-01-10}
orf:
  - {name: edition before 2022-07-04}
  - {name: edition of 2022-07-04, from: "2022-07-04 00:00"}
cnsy502:
  - {name: edition before the notice of 2017-08-07}
  - {name: edition of the notice of 2017-08-07, from: siding_codes_from}
