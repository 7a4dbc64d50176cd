# A control centre's journal: free text, with times of day under a title that has the date.
kind: signaller
start_date: title
lines:
  - match: '(?P<time>\S+) \[(?P<signaller>\w+)\] ROUTE (?P<route>\S+) (?P<event>SET|RELEASED)( FOR (?P<train>\w+))?'
  - match: '(?P<time>\S+) \[(?P<signaller>\w+)\] TSA (?P<area>\S+) GRANTED TO (?P<person>.+) OVER (?P<extent>.+)'
    set: {event: area_established, kind: temporary}
  - match: '(?P<time>\S+) \[(?P<signaller>\w+)\] TSA (?P<area>\S+) GIVEN UP'
    set: {event: area_ended}
  - match: 'JOURNAL .*|\S+ HEARTBEAT'
    skip: true
values:
  event: {SET: route_set, RELEASED: route_released}
