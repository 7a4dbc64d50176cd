title: ORF
edition: change notice of 2022-07-04
clauses:
  "IN.56": {about: Summary of what this edition changes, not_a_requirement: description}
  "OR.DEF.683": {about: Cab symbols and markers, not_a_requirement: heading}
  "OR.DEF.211": {about: The level shown in the cab, not_a_requirement: heading}
  "OR.DEF.212": {about: "What the level shown means, and when it may differ from the track's", checked: [OP10]}
  "OR.DEF.213": {about: Which rules hold in level 0, not_visible: Logs do not show which rule book a driver follows.}
  "OR.DEF.214": {about: Which rules hold in level ATC, not_visible: Logs do not show which rule book a driver follows.}
  "OR.DEF.215": {about: Which rules hold in level 2, not_visible: Logs do not show which rule book a driver follows.}
  "OR.DEF.216":
    about: Stop and report when the level is not the track's
    checked: [OP10]
    but: The report to the signaller is spoken.
  "OR.DEF.305": {about: Isolating the onboard, not_a_requirement: heading}
  "OR.DEF.306":
    about: Speed and authority while isolated
    checked: [OP02, OP01]
    but: Whether the unit went further than it had to is a judgement.
  "OR.DEF.307":
    about: "Move an isolated train only on authority, and on sight"
    checked: [OP02]
    but: Logs show neither a shunter's word nor driving on sight.
  "OR.DEF.723": {about: The danger point marker, not_a_requirement: heading}
  "OR.DEF.724": {about: What the danger point marker means and where it stands, not_a_requirement: definition}
  "OR.DEF.725":
    about: Stop at the danger point marker unless allowed out
    checked: [AR13]
    but: The lie of points is not logged.
  "OR.DEF.896": {about: The marker where S-bane rules begin, not_a_requirement: heading}
  "OR.DEF.897": {about: What that marker means, not_a_requirement: definition}
  "OR.DEF.899": {about: Follow S-bane rules beyond it, not_visible: Logs do not show which rule book a driver follows.}
  "OR.DEF.900": {about: Work with the S-bane signaller up to it, not_visible: Talk between signallers is not logged.}
  "OR.DEF.695": {about: Infrastructure, not_a_requirement: heading}
  "OR.DEF.320": {about: Parking tracks, not_a_requirement: heading}
  "OR.DEF.321": {about: What a parking track is, not_a_requirement: definition}
  "OR.DEF.322": {about: Expect a parking track to be occupied, not_visible: Logs do not show what a driver expects.}
  "OR.DEF.696": {about: State of the infrastructure, not_a_requirement: heading}
  "OR.DEF.419": {about: Clamped points, not_a_requirement: heading}
  "OR.DEF.420": {about: What clamping is and who does it, not_a_requirement: definition}
  "OR.DEF.421": {about: The driver fits the clamp when told, not_visible: Work on points is not logged.}
  "OR.DEF.660": {about: A maintainer clamps only by agreement, not_visible: Work on points is not logged.}
  "OR.DEF.684": {about: Overhead line, not_a_requirement: heading}
  "OR.DEF.467": {about: Its management system, not_a_requirement: heading}
  "OR.DEF.468": {about: What that system is, not_a_requirement: definition}
  "OR.DEF.686": {about: Driving, not_a_requirement: heading}
  "OR.DEF.390": {about: Vehicles, not_a_requirement: heading}
  "OR.DEF.391":
    about: Vehicles with no onboard stay in possessions and shunting areas
    not_visible: Such a vehicle has no recorder and sends no position.
  "OR.DEF.697": {about: Changes of level, not_a_requirement: heading}
  "OR.DEF.427": {about: Level 0, not_a_requirement: heading}
  "OR.DEF.428": {about: "Level 0 over a system border, only in SH and within possessions", checked: [AR11]}
  "OR.DEF.687": {about: Before a mission, not_a_requirement: heading}
  "OR.DEF.515": {about: Dangerous goods, not_a_requirement: heading}
  "OR.DEF.516": {about: What dangerous goods are; none on passenger trains, not_visible: Loads are not logged.}
  "OR.DEF.113":
    about: What makes a train safe and fit for service
    checked: [OP09]
    but: "Only the brake percentage is logged; tests, lamps, loads, crew and papers are not."
  "OR.DEF.688": {about: Shunting, not_a_requirement: heading}
  "OR.DEF.465": {about: Readiness to shunt, not_a_requirement: heading}
  "OR.DEF.466": {about: "Tests of brakes, radio and horn before shunting", not_visible: These tests are not logged.}
  "OR.DEF.87": {about: Permanent areas, not_a_requirement: heading}
  "OR.DEF.88": {about: What a permanent area is and how it is equipped, not_a_requirement: definition}
  "OR.DEF.89": {about: The signaller agrees movements in and out with the area's manager, checked: [AR18]}
  "OR.DEF.90":
    about: "The manager agrees them with the signaller, and regulates the area"
    checked: [AR18]
    but: How movements inside the area are regulated is not logged.
  "OR.DEF.847":
    about: "With no manager, the shunter agrees movements out"
    checked: [AR18]
    but: Logs do not show a shunter's lookout.
  "OR.DEF.690": {about: Terms, not_a_requirement: heading}
  "OR.DEF.589": {about: Traction units, not_a_requirement: heading}
  "OR.DEF.590": {about: What a traction unit is, not_a_requirement: definition}
  "1947": {about: Normal working, not_a_requirement: heading}
  "2030": {about: Departure, not_a_requirement: heading}
  "2031": {about: When the departure procedure applies, not_a_requirement: precondition}
  "2032": {about: Its aim, not_a_requirement: purpose}
  "2033":
    about: Check the authority against the departure time
    not_visible: Logs hold neither the timetable nor what a driver looks at.
  "2034":
    about: Call when an expected authority is missing
    not_visible: "It is spoken, and the book asks for no log entry."
  "2036":
    about: "Give an authority on request, or another departure"
    not_visible: The request and the answer are spoken.
  "3556":
    about: Look into a missing authority
    not_visible: The driver's report and the signaller's enquiries are not logged.
  "2037": {about: Operators' departure procedures, not_a_requirement: deleted}
  "2038": {about: Starting those procedures, not_a_requirement: deleted}
  "3743":
    about: Take care at a passenger crossing before the first marker
    not_visible: "Caution has no stated measure, and the network has no passenger crossings."
  "2138": {about: Entering an occupied section, not_a_requirement: heading}
  "2139": {about: When that procedure applies, not_a_requirement: precondition}
  "2140": {about: Its aim, not_a_requirement: purpose}
  "3822": {about: Keep the standing train still while the other runs in, checked: [OP12]}
  "2141":
    about: Tell the arriving driver that the section is occupied
    not_visible: "It is spoken, and the book asks for no log entry."
  "3224": {about: Parking on interlocked track, not_a_requirement: heading}
  "3225": {about: When that procedure applies, not_a_requirement: precondition}
  "3226": {about: Its aim, not_a_requirement: purpose}
  "3227":
    about: Operators have procedures for safe parking
    not_visible: "An operator's procedures are documents, not events."
  "3228": {about: Ask before parking, checked: [OP08], but: What the request says is spoken.}
  "3230": {about: "Decide on the parking, and log an approval", checked: [OP08], but: Telling the driver is spoken.}
  "3231":
    about: Agree something else after a refusal
    not_visible: "It is spoken, and the book asks for no log entry."
  "3232": {about: Secure what is parked, not_visible: Parking brakes and scotches are not logged.}
  "3151": {about: Moving a working unit, not_a_requirement: heading}
  "3152": {about: When that procedure applies, not_a_requirement: precondition}
  "3153": {about: Its aim, not_a_requirement: purpose}
  "3154":
    about: The driver fills in and reads out the request form
    not_visible: The form and the call are not among the logs.
  "3155": {about: The signaller writes the request down, not_visible: The form and the call are not among the logs.}
  "3156": {about: Agreement with the neighbouring signaller, not_a_requirement: deleted}
  "3157": {about: Giving the running number, not_a_requirement: deleted}
  "3158":
    about: Check or plan the movement in the system
    not_visible: Neither the form nor the production plan is among the logs.
  "3159": {about: Confirm or dictate the plan to the driver, not_visible: The form and the call are not among the logs.}
  "3160": {about: Enter train data once that is done, not_visible: The form and the call are not among the logs.}
  "3876":
    about: Pass the form's content to the next signaller
    not_visible: The form and the call are not among the logs.
  "3163": {about: Changes to the plan, not_a_requirement: heading}
  "3164": {about: When that procedure applies, not_a_requirement: precondition}
  "3165": {about: Its aim, not_a_requirement: purpose}
  "3168": {about: Routes set by hand update the plan, not_a_requirement: description}
  "3169":
    about: Update the plan or tell the network manager
    not_visible: Changes to the production plan are not among the logs.
  "3557":
    about: Tell the driver of a new line or new stops
    not_visible: "It is spoken, and the book asks for no log entry."
  "3170":
    about: Tell neighbours and depots of a new order of trains
    not_visible: "It is spoken, and the book asks for no log entry."
  "3593": {about: Tell the other signallers, not_visible: "It is spoken, and the book asks for no log entry."}
  "3458": {about: Crossing to and from the S-bane, not_a_requirement: heading}
  "3459": {about: Shunting to the S-bane, not_a_requirement: heading}
  "3460": {about: When that procedure applies, not_a_requirement: precondition}
  "3461": {about: Its aim, not_a_requirement: purpose}
  "3462":
    about: Ask for a temporary area for the crossover
    not_visible: "It is spoken, and the book asks for no log entry."
  "3464":
    about: Arrange the time with the S-bane signaller
    not_visible: "It is spoken, and the book asks for no log entry."
  "3870":
    about: Plan an area that reaches the border
    checked: [SH01]
    but: The area is checked only by where the unit shunts.
  "3871": {about: Establish it before the movement, checked: [SH01]}
  "3465":
    about: Permit shunting to the border once the S-bane agrees
    checked: [AR11]
    but: The S-bane signaller's consent is not logged.
  "3531": {about: Calling the S-bane signaller at the border, not_a_requirement: deleted}
  "3481": {about: Shunting from the S-bane, not_a_requirement: heading}
  "3482": {about: When that procedure applies, not_a_requirement: precondition}
  "3483": {about: Its aim, not_a_requirement: purpose}
  "3485":
    about: Arrange the time with the S-bane signaller
    not_visible: "It is spoken, and the book asks for no log entry."
  "3866":
    about: Plan an area that starts at the border
    checked: [SH01]
    but: The area is checked only by where the unit shunts.
  "3867": {about: Establish it before the movement, checked: [SH01]}
  "3868":
    about: Then let the S-bane signaller send the vehicle to the border
    not_visible: "Talk between signallers is not logged, and the movement is on the S-bane."
  "3486":
    about: Ask before crossing the border
    checked: [AR11]
    but: The request is spoken; only the permission is logged.
  "3869":
    about: Permit the crossing if it is safe
    checked: [AR11]
    but: "Only that permission was logged is checked, not that it was safe."
  "2731": {about: Degraded working, not_a_requirement: heading}
  "2732": {about: Passing the end of authority on an instruction, not_a_requirement: heading}
  "2733": {about: When that procedure applies, not_a_requirement: precondition}
  "2734": {about: Its aim, not_a_requirement: purpose}
  "2735":
    about: The driver gives the location and asks to go on
    not_visible: "It is spoken, and the book asks for no log entry."
  "2736":
    about: Protect the way before giving Operational Instruction 1
    checked: [OP05]
    but: "Logs do not show the lie of points or track occupation, and the network does not say which section follows."
  "2737":
    about: "Consider restrictions on the load, traction or place"
    not_visible: The signaller's assessment is not logged.
  "2738":
    about: Use the level crossing procedure where one lies on the way
    not_visible: "That procedure is not in this notice, and the state of crossings is not logged."
  "2739":
    about: Tell the driver of a train that occupies the track
    not_visible: "It is spoken, and the book asks for no log entry."
  "3772": {about: Get agreement before sending a train into an area, checked: [AR07, OP05]}
  "2740":
    about: What the instruction must state
    checked: [OP04]
    but: "Only its speed is checked, against the driving; logs do not show all that it should have said."
  "2743":
    about: Keep the way protected until the instruction is over
    checked: [OP05]
    but: Only routes and instructions given over it are checked; the locking of points is not logged.
  "2744":
    about: Override and proceed only as instructed; change to SH in an area
    checked: [AR09, OP11, OP03]
    but: Logs do not show how the driver checks where the authority ends.
  "2745":
    about: "Stop at an unprotected level crossing, then cross slowly"
    checked: [OP04]
    but: The horn and driving on sight are not checked.
  "3091": {about: A supervised train at a failed level crossing, not_a_requirement: heading}
  "3092": {about: When that procedure applies, not_a_requirement: precondition}
  "3093": {about: Its aim, not_a_requirement: purpose}
  "3094": {about: Crossings have a local control box, not_a_requirement: description}
  "3095":
    about: Stop in front of the crossing and report
    checked: [OP04]
    but: "The report is spoken, and a crossing counts only where the signaller logged leave to pass it. The earlier stop at the protecting marker is not checked."
  "3096":
    about: "Try to work the crossing, else tell the driver to pass"
    not_visible: The working of crossings and the words of the message are not logged.
  "3097": {about: When those attempts may be left out, not_a_requirement: permission}
  "3098": {about: The driver works the local box when told, not_visible: The working of crossings is not logged.}
  "3099":
    about: "Cross on sight, sounding the horn"
    not_visible: "Logs show neither driving on sight nor hand signals, which decide whether the horn is due."
  "3100": {about: Report the crossing as a fault, not_visible: Fault reports are not among the logs.}
  "3563": {about: Speed restrictions, not_a_requirement: heading}
  "3564": {about: Activating a planned restriction, not_a_requirement: heading}
  "3565": {about: When that procedure applies, not_a_requirement: precondition}
  "3566": {about: Its aim, not_a_requirement: purpose}
  "3784": {about: The maintainer asks for activation, not_visible: "It is spoken, and the book asks for no log entry."}
  "3568":
    about: Clear or warn the trains in it first
    checked: [SH05, OP06]
    but: Logs do not show the look at the list of planned restrictions.
  "3840": {about: Activate it only as planned, checked: [OP13]}
  "3569": {about: "Log the activation with speed, place and requester", checked: [OP14]}
  "3570": {about: Refuse one that is needless or faulty, not_visible: Logs do not show what the signaller knows.}
  "2709": {about: An unplanned restriction, not_a_requirement: heading}
  "2710": {about: When that procedure applies, not_a_requirement: precondition}
  "2711": {about: Its aim, not_a_requirement: purpose}
  "2712": {about: Find out why and where, not_visible: "It is spoken, and the book asks for no log entry."}
  "2713":
    about: "Plan it as reported, or slow and wide after a lay report"
    checked: [OP07]
    but: The reason shown to drivers is not checked.
  "2716":
    about: A second signaller checks it before activation
    checked: [OP07]
    but: Logs do not show a person's competence.
  "2717": {about: It is then ready for its start time, not_a_requirement: description}
  "2718":
    about: "Log the activation, and have the fault mended"
    checked: [OP14]
    but: Repairs are not among the logs.
  "3774": {about: An unplanned restriction at a system border, not_a_requirement: heading}
  "3775": {about: When that procedure applies, not_a_requirement: precondition}
  "3776": {about: Its aim, not_a_requirement: purpose}
  "3779":
    about: Its reach when reported on the ETCS side
    checked: [OP07]
    but: Talk with the neighbouring signaller is not logged.
  "3780": {about: Its reach when reported on the other side, checked: [OP07]}
  "3818":
    about: Tell drivers that it goes on past the border
    not_visible: "It is spoken, and may be left out after a call that is not logged either."
  "3799":
    about: Take it to go on past the border
    not_visible: "Where it ends on the other side is in the neighbour's system, not in these logs."
  "2171": {about: Possessions, not_a_requirement: heading}
  "2172": {about: Planning one for a repair, not_a_requirement: heading}
  "2173": {about: When that procedure applies, not_a_requirement: precondition}
  "2174": {about: Its aim, not_a_requirement: purpose}
  "2175":
    about: "The PICOP asks, with place, limits and time"
    not_visible: "It is spoken, and the book asks for no log entry."
  "2176":
    about: "Plan it, and have a second signaller check"
    checked: [AR04]
    but: Logs do not show whether the plan meets the request.
  "2177": {about: The system gives it an ID, not_a_requirement: description}
  "2178": {about: Tell the PICOP the ID and the times, not_visible: "It is spoken, and the book asks for no log entry."}
  "2179": {about: Refuse what cannot be planned, not_visible: "It is spoken, and the book asks for no log entry."}
  "2206": {about: Establishing one with no handheld terminal, not_a_requirement: heading}
  "2207": {about: When that procedure applies, not_a_requirement: precondition}
  "2208": {about: Its aim, not_a_requirement: purpose}
  "2209": {about: The PICOP calls to ask for it, not_visible: "It is spoken, and the book asks for no log entry."}
  "3875":
    about: Whom the PICOP tells outside interlocked track
    not_visible: "It is spoken, and the book asks for no log entry."
  "2210":
    about: "The signaller assesses, then requests or refuses"
    not_visible: The signaller's assessment is not logged.
  "2211":
    about: "Not over a route, an overlap or another area"
    checked: [AR01, AR02]
    but: Overlaps beyond a route are not logged.
  "3726": {about: Compare what is shown with the plan, checked: [AR15], but: Only the extent is compared.}
  "3727": {about: Refuse it if they differ, checked: [AR15]}
  "3724": {about: It is established on approval, not_a_requirement: description}
  "3790": {about: Log the establishment, checked: [AR08], but: "Only that there is an entry is checked, not its data."}
  "2212": {about: Ask the PICOP to prove their location, checked: [AR10]}
  "3838": {about: The PICOP reads out a marker's plate, checked: [AR10]}
  "3839":
    about: Only then tell the PICOP that it is established
    checked: [AR10]
    but: Only that proof was given is checked; what the PICOP is told is spoken.
  "2213": {about: The PICOP notes it and protects the site, not_visible: The PICOP's own log is not among the logs.}
  "3747": {about: Establishing one at a system border, not_a_requirement: heading}
  "3748": {about: When that procedure applies, not_a_requirement: precondition}
  "3749": {about: Its aim, not_a_requirement: purpose}
  "3752": {about: Use the usual procedures on the level 2 side, not_a_requirement: cross-reference}
  "3753": {about: First have the neighbour block the approach, not_visible: Talk between signallers is not logged.}
  "3754":
    about: Work starts only with both sides established and protected
    not_visible: Logs show neither the start of work nor site protection.
  "3755": {about: Override at the border, not_a_requirement: deleted}
  "3756": {about: Movements between the two possessions, not_a_requirement: deleted}
  "3757": {about: A trip at the border, not_a_requirement: deleted}
  "2243": {about: Handover with no handheld terminal, not_a_requirement: heading}
  "2244": {about: When that procedure applies, not_a_requirement: precondition}
  "2245": {about: Its aim, not_a_requirement: purpose}
  "2246": {about: The relief is briefed, not_visible: "It is spoken, and the book asks for no log entry."}
  "2247": {about: The relief asks for the handover, not_visible: "It is spoken, and the book asks for no log entry."}
  "2248": {about: The signaller records the new PICOP, not_visible: A handover that nobody recorded leaves no row.}
  "2250":
    about: Tell the relief the time of the handover
    not_visible: "It is spoken, and the book asks for no log entry."
  "2251": {about: Both PICOPs confirm and note it, not_visible: The PICOP's own log is not among the logs.}
  "3797":
    about: Take control on a terminal where there is one
    not_visible: Logs do not show whether a PICOP has a terminal to hand.
  "2254": {about: Ending one with a handheld terminal, not_a_requirement: heading}
  "2255": {about: When that procedure applies, not_a_requirement: precondition}
  "2256": {about: Its aim, not_a_requirement: purpose}
  "2259": {about: Remove site protection once the line is clear, not_visible: Site protection is not logged.}
  "2261": {about: End it by scanning a tag, not_visible: The terminal's scans are not among the logs.}
  "2262": {about: A wrong tag gives an error, not_a_requirement: description}
  "2263": {about: The system tests the equipment and asks the signaller, not_a_requirement: description}
  "2265": {about: The signaller accepts or refuses the end, not_visible: The signaller's assessment is not logged.}
  "2264": {about: The PICOP is relieved and notes the time, not_visible: The PICOP's own log is not among the logs.}
  "3791": {about: Log the end, checked: [AR08]}
  "2266": {about: After a refusal the PICOP calls, not_visible: "It is spoken, and the book asks for no log entry."}
  "2269": {about: Ending one with no handheld terminal, not_a_requirement: heading}
  "2270": {about: When that procedure applies, not_a_requirement: precondition}
  "2271": {about: Its aim, not_a_requirement: purpose}
  "2274": {about: Remove site protection once the line is clear, not_visible: Site protection is not logged.}
  "3890":
    about: Whom the PICOP tells outside interlocked track
    not_visible: "It is spoken, and the book asks for no log entry."
  "2276":
    about: The PICOP reports it safe and ends all or part of it
    checked: [SH02]
    but: "Only units in SH are checked; logs do not show people, tools or the track's state."
  "2277": {about: Check that the caller is the PICOP responsible, checked: [AR06]}
  "2278": {about: The system tests the equipment, not_a_requirement: description}
  "2279": {about: Weigh the errors found, not_visible: Neither the errors nor the signaller's assessment is logged.}
  "2280":
    about: "After a refusal, have them put right"
    not_visible: "It is spoken, and the book asks for no log entry."
  "2281": {about: Tell the PICOP the time of the end, not_visible: "It is spoken, and the book asks for no log entry."}
  "2282": {about: The PICOP notes it and is relieved, not_visible: The PICOP's own log is not among the logs.}
  "3792": {about: Log the end, checked: [AR08]}
  "3329": {about: Shunting, not_a_requirement: heading}
  "3372": {about: A shunting movement, not_a_requirement: heading}
  "3373": {about: Shunting takes place in a possession or a shunting area, checked: [SH01, AR17]}
  "3374": {about: That procedure's aim, not_a_requirement: purpose}
  "3375": {about: Points can be worked locally, not_a_requirement: description}
  "3376":
    about: The shunter protects the movement
    not_visible: "Logs show neither points, obstacles, crossings nor where the shunter stands."
  "3603": {about: Flashing lights where the public has access, not_visible: Lamps are not logged.}
  "3741": {about: Keep the control tone going, not_visible: The shunting radio is not logged.}
  "3377":
    about: Start the movement with the standard words or signals
    not_visible: The shunting radio and hand signals are not logged.
  "3378":
    about: When the shunter need not see the way
    not_visible: Logs show neither where the shunter stands nor what the driver was told.
  "3379":
    about: The driver moves as told and keeps a lookout
    not_visible: Logs show neither what the driver was told nor what could be seen.
  "3742": {about: Stop if the control tone is lost, not_visible: The shunting radio is not logged.}
  "3560": {about: Release the level crossing afterwards, not_visible: The working of crossings is not logged.}
  "3880": {about: Shunting over a system border between possessions, not_a_requirement: heading}
  "3881": {about: Possessions stand on both sides first, checked: [AR11]}
  "3882": {about: The onboard stays in SH there, checked: [AR11]}
  "3884": {about: The PICOP alone may allow the crossing, checked: [AR11]}
  "3885": {about: A change of level waits until SH ends, not_a_requirement: description}
  "3886": {about: Be in SH before shunting on either side, checked: [AR09]}
  "3887": {about: Leave the possession only in level 2, checked: [AR12]}
  "3392": {about: Leaving an area, not_a_requirement: heading}
  "3393": {about: When that procedure applies, not_a_requirement: precondition}
  "3394": {about: Its aim, not_a_requirement: purpose}
  "3395":
    about: The manager lets a train to the exit only as planned or agreed
    checked: [AR18]
    but: "Only permanent areas are checked, and logs do not show who agreed with whom."
  "3396":
    about: The shunter gets agreement to go to the exit
    checked: [AR18]
    but: "Only permanent areas are checked, and logs do not show who agreed with whom."
  "3397":
    about: "Draw up to the exit marker, or stop at the danger point marker"
    checked: [AR13]
    but: "Only the danger point marker is checked, in SH; drawing up close has no stated measure."
  "3398": {about: Leave SH before leaving the area, checked: [SH01]}
  "3847": {about: Planning a temporary area, not_a_requirement: heading}
  "3848": {about: When that procedure applies, not_a_requirement: precondition}
  "3849": {about: Its aim, not_a_requirement: purpose}
  "3851":
    about: "The manager asks, with place, limits and time"
    not_visible: "It is spoken, and the book asks for no log entry."
  "3852":
    about: "Plan it, and have a second signaller check"
    checked: [AR04]
    but: Logs do not show whether the plan meets the request.
  "3853": {about: The system gives it an ID, not_a_requirement: description}
  "3854":
    about: Tell the manager the ID and the times
    not_visible: "It is spoken, and the book asks for no log entry."
  "3422": {about: Establishing one with no handheld terminal, not_a_requirement: heading}
  "3423": {about: When that procedure applies, not_a_requirement: precondition}
  "3424": {about: Its aim, not_a_requirement: purpose}
  "3426": {about: The manager calls to ask for it, not_visible: "It is spoken, and the book asks for no log entry."}
  "3427":
    about: "Not over a route, an overlap or another area"
    checked: [AR01, AR02]
    but: Overlaps beyond a route are not logged.
  "3428": {about: The signaller requests and assesses it, not_visible: The signaller's assessment is not logged.}
  "3843": {about: Compare what is shown with the plan, checked: [AR15], but: Only the extent is compared.}
  "3844": {about: Refuse it if they differ, checked: [AR15]}
  "3845":
    about: "Tell the manager, and log the establishment"
    checked: [AR08]
    but: What the manager is told is spoken.
  "3429":
    about: The manager takes charge on confirmation
    not_visible: "It is spoken, and the book asks for no log entry."
  "3433": {about: Ending one with a handheld terminal, not_a_requirement: heading}
  "3434": {about: When that procedure applies, not_a_requirement: precondition}
  "3435": {about: "Its aim: no train left in SH", checked: [SH02], but: The detection of points is not logged.}
  "3436": {about: The terminal shows the agreed times, not_a_requirement: description}
  "3437": {about: Ask to end it at the agreed time, checked: [AR05]}
  "3438": {about: Chase or extend an area that overruns, checked: [AR05]}
  "3439":
    about: No train in SH when the end is asked for
    checked: [SH02, AR14]
    but: The lie of points is not logged.
  "3440": {about: Ask for the end on the terminal, not_visible: The terminal's use is not among the logs.}
  "3441": {about: It cannot end with a route set into it, checked: [AR03]}
  "3877": {about: The signaller accepts or refuses the end, not_visible: The signaller's assessment is not logged.}
  "3794": {about: Log the end, checked: [AR08]}
  "3442": {about: The manager sees the confirmation before leaving, not_visible: Logs do not show where the manager is.}
  "3445": {about: Ending one with no handheld terminal, not_a_requirement: heading}
  "3446": {about: When that procedure applies, not_a_requirement: precondition}
  "3447": {about: "Its aim: no train left in SH", checked: [SH02], but: The lie of points is not logged.}
  "3448": {about: A message when the area overruns, not_a_requirement: deleted}
  "3449": {about: Ask to end it at the agreed time, checked: [AR05]}
  "3450": {about: Chase or extend an area that overruns, checked: [AR05]}
  "3451":
    about: No train in SH when the end is asked for
    checked: [SH02, AR14]
    but: The lie of points is not logged.
  "3452":
    about: The manager calls to ask for the end
    not_visible: "It is spoken, and the book asks for no log entry."
  "3453": {about: Check that the caller is the manager responsible, checked: [AR06]}
  "3454": {about: It cannot end with a route set into it, checked: [AR03]}
  "3455":
    about: "See that it has ended, and tell the manager"
    not_visible: "It is spoken, and the book asks for no log entry."
  "3878": {about: Log the end, checked: [AR08]}
  "3456":
    about: The manager waits for confirmation before leaving
    not_visible: Logs do not show where the manager is.
  "TW74": {about: Other conditions of work, not_a_requirement: heading}
  "TW75": {about: Special conditions, not_a_requirement: heading}
  "TW76": {about: Where they apply, not_a_requirement: heading}
  "TW77": {about: When special conditions of work apply, not_a_requirement: definition}
