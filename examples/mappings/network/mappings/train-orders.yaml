# A Train Order register whose details stand in one column of free text.
kind: train_orders
columns:
  time: Logged
  order_id: Authority
text: Details
lines:
  - match: '(?P<order_type>SO|TO) to (?P<person>.+) for (?P<train>\w+) at (?P<location>.+), supp (?P<supplementary_code>\w+), sec (?P<security_code>\w+)'
    set: {event: issued}
  - match: Read back correctly
    set: {event: confirmed}
  - match: 'Fulfilled with sec (?P<security_code>\w+)'
    set: {event: security_code_entered}
values:
  order_type: {SO: shunt, TO: train}
drop: [Workstation]
date_order: day_first
timezone: Australia/Sydney
