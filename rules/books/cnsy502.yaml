title: CNSY 502
edition: edition of 2017-09-06
clauses:
  "Introduction of Supplementary Codes for Shunt Orders at Siding Locations":
    about: Title of the change notice
    not_a_requirement: heading
  "Implementation":
    about: When codes came to apply at sidings, which is the parameter siding_codes_from
    not_a_requirement: description
  "Supplementary Code for shunt orders at siding locations":
    about: Why codes were extended from junctions to sidings
    not_a_requirement: description
  "JHR CRN Web site":
    about: Where the rules are published
    not_a_requirement: description
  "Attachments":
    about: What came with the notice
    not_a_requirement: description
  "Train Order system":
    about: Title of the rule
    not_a_requirement: heading
  "Purpose":
    about: What the rule is for
    not_a_requirement: description
  "System principle":
    about: Orders alone keep traffic out of occupied blocks
    checked: [TO08, TO14, TO18]
    but: Special working after a failure of the system is under other rules, and not in the log.
  "The Train Order system":
    about: Leads into the list under System principle
    not_a_requirement: heading
  "Computerised Train Order working":
    about: The system blocks conflicting orders and makes the codes
    checked: [TO06, TO07, TO08, TO18]
    but: A security code for each reporting location is not checked, as the log has one code for an order.
  "Manual Train Order working":
    about: No conflicting authorities while the computer is down
    checked: [TO08, TO18]
    but: How an order was written out is not in the log.
  "System description":
    about: Orders are confirmed, and journeys are reported as they go on
    checked: [TO11, TO15]
    but: >-
      The Train Control diagram, the paper forms, what was read back, and which officer controls which track are not in
      the log. TOAs are issued under another rule.
  "Security codes":
    about: A code is entered only after the train is located and the code given back
    checked: [TO09]
    but: Whether the officer handed the code over with the order, or wrote it down, is not in the log.
  "Proceed Authority":
    about: A block is entered only on a valid order, which names its locations
    checked: [TO11, TO14, TO20]
    but: >-
      An order with no first or last location is not assessed, as the export may have lost it. Special instructions,
      warnings and indicators are not in the log.
  "Issuing a Proceed Authority":
    about: Issuing orders
    not_a_requirement: heading
  "Limit of authority":
    about: Where an order may end, and what it may not run through
    checked: [TO10, TO14]
    but: locations.csv does not say where SHUNT LIMIT signs stand, so a Shunt Order may end at either kind of sign.
  "Moving trains":
    about: Taking an order on the move
    not_visible: No log says which member of the crew had the controls while an order was written down or read back.
  "Transfer of Orders":
    about: A new crew confirms the order, and takes over none that was sent by voice
    checked: [TO15]
  "Crossing and passing trains":
    about: The order of a crossing, and passing a Shunt Order on its code
    checked: [TO01, TO02, TO03, TO04, TO05, TO06, TO10, TO11, TO13, TO20]
    but: >-
      Whether one of the trains fits in the clear is not checked, as the lengths of trains and loops are not known. Nor
      is what Drivers were told of their routes.
  "Variation of Train Orders":
    about: An order is changed by cancelling it, with the train at a stand
    checked: [TO12]
    but: >-
      Whether an order needed changing is not in the log. A stand in a section may be a mishap, so it is not assessed.
  "Note":
    about: A train close to its limit is stopped before its next order is cancelled
    not_visible: Nearness to the limit has no measure. TO12 lists such a cancellation as not assessed.
  "Loss of paper or electronic Train Order information":
    about: A lost order stops the train, and is closed on a superintendent's code
    checked: [TO16]
    but: How soon the loss was reported is not checked, as the log has only the report.
  "Reporting":
    about: Reports from trains
    not_a_requirement: heading
  "Departure":
    about: Where and when departure is reported
    checked: [TO11, TO19]
    but: The details that are confirmed by voice when transmission has failed are not in the log.
  "Arrival":
    about: Reporting arrival where an order has shunt access
    checked: [TO11, TO19]
    but: >-
      A report from inside the YARD LIMIT sign passes, as locations.csv does not say where SHUNT LIMIT signs stand.
  "Fulfilment at crossing locations":
    about: Fulfil only at a stand in the clear, or off the running lines
    checked: [TO12]
    but: A stand at the departure end passes for a train of any length.
  "Fulfilment at siding locations":
    about: Fulfil only at a stand within shunt limits, or off the main line
    checked: [TO12]
    but: A stand at the departure end passes for a train of any length.
  "Fulfilment at signalled locations":
    about: Fulfil only once wholly out of Train Order working
    checked: [TO12]
  "Fulfilment at Network Control boundary locations":
    about: Fulfil only once wholly past the boundary
    checked: [TO12]
  "Confirming the location of rail traffic":
    about: Where the officer learns a train's location from
    not_visible: The log shows that a location was confirmed, which TO09 checks, but not by what means.
  "Communications Failure":
    about: Reports without a radio, and keeping two such trains apart
    checked: [TO11, TO17]
    but: >-
      Where a late report was made from, whether one was possible before the limit, and who passed it on are not in the
      log.
  "CRN Network Procedures":
    about: Related procedures
    not_a_requirement: description
  "Effective Date":
    about: When this edition took effect
    not_a_requirement: description
