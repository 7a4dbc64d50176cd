title: EUG 18E020
edition: version 01 of 2019-01-10
clauses:
  "1": {about: Opening chapter, not_a_requirement: heading}
  "1.1": {about: Purpose, not_a_requirement: heading}
  "1.1.1.1": {about: What shunting is, not_a_requirement: definition}
  "1.1.1.2": {about: 'Movement authorities are preferred, but not always possible', not_a_requirement: description}
  "1.1.1.3": {about: Shunting on a movement authority is out of scope, not_a_requirement: description}
  "1.1.1.4": {about: 'What SH allows, and how little the trackside can then do', not_a_requirement: description}
  "1.1.1.5": {about: SH needs no train data, not_a_requirement: description}
  "1.1.1.6": {about: How the guideline came about, not_a_requirement: description}
  "1.1.1.7": {about: Regular shunting places suit areas and automatic authorisation, not_a_requirement: description}
  "1.1.1.8":
    about: The trackside must also handle requests that it cannot grant by itself
    not_visible: It is a capability of the RBC. A refusal in a log does not show that the capability is lacking.
  "1.1.1.9": {about: Directing the movement itself is out of scope, not_a_requirement: description}
  "1.1.1.10": {about: Which value is the speed ceiling in SH, checked: [SH05]}
  "1.1.1.11": {about: Stop aspects and balise lists bound a movement, checked: [SH06]}
  "1.2": {about: Scope, not_a_requirement: heading}
  "1.2.1.1": {about: Baselines and levels covered, not_a_requirement: description}
  "1.2.1.2": {about: Users of ETCS are urged to follow the guideline, not_a_requirement: description}
  "1.3": {about: System versions, not_a_requirement: heading}
  "1.3.1.1": {about: Table of the version pairs covered, not_a_requirement: description}
  "1.3.1.2": {about: Trackside versions covered, not_a_requirement: description}
  "1.3.1.3": {about: On-board versions covered, not_a_requirement: description}
  "1.4": {about: Removed section, not_a_requirement: deleted}
  "1.5": {about: Layout of the guideline, not_a_requirement: heading}
  "1.5.1.1": {about: What each chapter holds, not_a_requirement: description}
  "2": {about: Sources and short forms, not_a_requirement: heading}
  "2.1": {about: Short forms, not_a_requirement: definition}
  "2.2": {about: Sources, not_a_requirement: heading}
  "2.2.1.1": {about: The documents relied on, not_a_requirement: description}
  "3": {about: How SH works, not_a_requirement: heading}
  "3.1": {about: Entering SH, not_a_requirement: heading}
  "3.1.1": {about: Entry in levels NTC and 0, not_a_requirement: heading}
  "3.1.1.1":
    about: The driver selects SH at a stand, in level NTC or 0
    checked: [SH12]
    but: Whether the on-board unit offered SH when it should have.
  "3.1.1.2": {about: The trackside has no part in that entry, not_a_requirement: description}
  "3.1.2": {about: Entry in level 1, not_a_requirement: heading}
  "3.1.2.1":
    about: The driver selects SH at a stand, in level 1
    checked: [SH12]
    but: Whether the on-board unit offered SH when it should have.
  "3.1.2.2": {about: A level 1 authority can order SH by a mode profile, not_a_requirement: description}
  "3.1.3": {about: Entry in levels 2 and 3, not_a_requirement: heading}
  "3.1.3.1":
    about: The driver selects SH at a stand, and the RBC must authorise it
    checked: [SH04, SH12]
    but: Whether the on-board unit offered SH when it should have.
  "3.1.3.2":
    about: With no answer from the RBC, the unit stays out of SH
    checked: [SH04, SH18]
    but: Whether the driver was told.
  "3.1.3.3": {about: The RBC can order SH by a mode profile, checked: [SH04]}
  "3.1.3.4":
    about: The entry is reported and the session ended
    checked: [SH19]
    but: Which side began the ending of the session.
  "3.2": {about: Leaving SH, not_a_requirement: heading}
  "3.2.1.1": {about: The driver leaves SH at a stand, checked: [SH12]}
  "3.2.1.2": {about: 'The trackside has no part in the exit, trips aside', not_a_requirement: description}
  "3.2.2": {about: Exit in levels 2 and 3, not_a_requirement: heading}
  "3.2.2.1": {about: The exit is reported to the RBC, checked: [SH19]}
  "3.3": {about: The two baselines, not_a_requirement: heading}
  "3.3.1.1":
    about: Baseline 2 has no SH in level STM
    checked: [SH14]
    but: Logs name levels STM and NTC alike, so the finding does not say which baseline the unit has.
  "3.3.1.2": {about: Baseline 3 has SH in level NTC, not_a_requirement: description}
  "3.3.1.3": {about: Newer trains can select SH in level NTC on older lines, checked: [SH14]}
  "3.4": {about: Shunting on movement authorities, not_a_requirement: heading}
  "3.4.1.1":
    about: Weigh up shunting on movement authorities
    not_visible: It is a decision that the railway takes beforehand, and no event records it.
  "3.4.1.2": {about: A movement authority needs train data first, checked: [SH17]}
  "3.4.1.3":
    about: The routes and equipment that such shunting needs
    not_visible: It concerns the design of the signalling, which no log describes.
  "4": {about: Hazards, not_a_requirement: heading}
  "4.1": {about: Hazards to the shunting, not_a_requirement: heading}
  "4.1.1.1": {about: Another train may be let into the place of shunting, checked: [AR07, AR16]}
  "4.2": {about: Hazards to other trains, not_a_requirement: heading}
  "4.2.1.1":
    about: Shunting may stray beyond its area
    checked: [SH01]
    but: Propelled vehicles, since only the active cab is located.
  "4.2.1.2": {about: The trackside's hold on SH depends on the level, not_a_requirement: description}
  "4.2.2": {about: Hazards in levels NTC and 0, not_a_requirement: heading}
  "4.2.2.1": {about: Only the speed ceiling is supervised there, checked: [SH05]}
  "4.2.2.2":
    about: Stop aspects for shunting are ignored there
    checked: [SH06]
    but: A stop aspect that comes with an immediate change to level 1, 2 or 3 still gives only a possible breach.
  "4.2.3": {about: 'Hazards in levels 1, 2 and 3', not_a_requirement: heading}
  "4.2.3.1": {about: Entry in level 2 or 3 needs the RBC's authorisation, checked: [SH04]}
  "4.2.3.2": {about: The speed ceiling binds every movement, checked: [SH05]}
  "4.2.3.3": {about: A mode profile's speed ends with the SH period, checked: [SH05]}
  "4.2.3.4": {about: A stop aspect for shunting trips the unit, checked: [SH06, SH09]}
  "4.2.3.5": {about: A group that is not on the list trips the unit, checked: [SH07, SH09]}
  "4.3": {about: Directing the movement, not_a_requirement: heading}
  "4.3.1.1":
    about: The driver must learn extent and direction by other means
    not_visible: What the driver is told by word or by signal is in no log.
  "4.3.1.2":
    about: The driver must be told how the points lie
    not_visible: What the driver is told by word or by signal is in no log.
  "4.3.1.3": {about: The driver depends on their own view, not_a_requirement: description}
  "4.4": {about: National train protection, not_a_requirement: heading}
  "4.4.1.1":
    about: SH in level NTC puts the class B system on standby
    checked: [SH14]
    but: The state of the class B system itself.
  "4.5": {about: Hazards in levels 2 and 3, not_a_requirement: heading}
  "4.5.1": {about: Unsignalled areas, not_a_requirement: heading}
  "4.5.1.1": {about: The workload of the person in charge, not_visible: No log measures a person's workload.}
  "4.5.1.2": {about: Such areas have no interlocking, not_a_requirement: description}
  "4.5.2": {about: Entering an unsignalled area on a mode profile, not_a_requirement: heading}
  "4.5.2.1": {about: SH is offered at no fixed point, not_a_requirement: description}
  "4.5.3": {about: Areas with controls, not_a_requirement: heading}
  "4.5.3.1":
    about: Controls must keep other movements out of a regular area
    checked: [AR07]
    but: How the controls are designed.
  "4.5.3.2":
    about: The controls must suit the way that SH starts
    not_visible: It concerns the design of the signalling, which no log describes.
  "4.5.3.3":
    about: Rules are needed for moving from area to area
    not_visible: It concerns what the railway's own rules say, and not an event.
  "4.5.4": {about: Shunting granted to one train, not_a_requirement: heading}
  "4.5.4.1":
    about: Shunting outside an area needs its own arrangements
    checked: [SH01]
    but: What was arranged beyond the logged permission.
  "4.5.4.2":
    about: Decide how such a unit is authorised
    not_visible: It is a decision that the railway takes beforehand, and no event records it.
  "4.5.4.3":
    about: Weigh up routes that authorise SH
    not_visible: It is a decision that the railway takes beforehand, and no event records it.
  "4.5.4.4": {about: Each railway has its own rules for authorising a movement, not_a_requirement: description}
  "4.5.5": {about: From one area to the next, not_a_requirement: heading}
  "4.5.5.1": {about: A stop aspect between areas may trip the unit, checked: [SH06]}
  "4.5.5.2":
    about: A procedure must secure the way between areas
    not_visible: No log has the lie or the locking of points.
  "4.5.6": {about: Hazards of mode profiles, not_a_requirement: heading}
  "4.5.6.1":
    about: Controls are lifted for an entry and must be put back
    not_visible: No log has the lie or the locking of points.
  "4.5.6.2":
    about: SH may begin before the train is in the area
    checked: [SH16]
    but: The rear of the train, since only the active cab is located.
  "4.5.6.3": {about: A profile's own speed does not last, checked: [SH10]}
  "4.5.6.4": {about: A profile's own speed overrules new national values, checked: [SH10]}
  "4.5.7": {about: Changing an area's bounds, not_a_requirement: heading}
  "4.5.7.1": {about: Areas may need to be joined, not_a_requirement: description}
  "4.5.7.2": {about: A balise list cannot be changed during SH, not_a_requirement: description}
  "4.5.7.3": {about: The list still holds after passive shunting, checked: [SH07]}
  "4.5.8": {about: Ending an area, not_a_requirement: heading}
  "4.5.8.1":
    about: An area may be ended only when nothing moves in or out
    checked: [SH02]
    but: Vehicles with no recorder and no radio.
  "4.5.9": {about: After SH, not_a_requirement: heading}
  "4.5.9.1":
    about: Train data are entered or revalidated before an authority
    checked: [SH17]
    but: Whether the data are true.
  "4.5.9.2": {about: The position may be unknown after SH, not_a_requirement: description}
  "4.5.10": {about: Level borders, not_a_requirement: heading}
  "4.5.10.1": {about: No shunting near a level or RBC border under version 1.Y, checked: [SH15, layout]}
  "4.5.10.2": {about: The level stays until SH is left, checked: [SH22]}
  "4.5.10.3": {about: What a trip does to a stored change of level, not_a_requirement: description}
  "4.5.10.4": {about: Stop aspects do not trip a unit that came in level 0 or NTC, checked: [SH06]}
  "4.5.11": {about: Passive shunting, not_a_requirement: heading}
  "4.5.11.1": {about: What passive shunting is for, not_a_requirement: definition}
  "4.5.11.2": {about: A cab hauled to another area keeps its old list, checked: [SH13]}
  "4.5.11.3": {about: A cab in PS can return to SH wherever it is, checked: [SH13]}
  "4.5.12": {about: National values, not_a_requirement: heading}
  "4.5.12.1": {about: A lower ceiling at a boundary may brake the unit, checked: [SH20]}
  "4.5.13": {about: Level 3, not_a_requirement: heading}
  "4.5.13.1":
    about: The RBC loses sight of a unit in SH
    not_visible: The track that the RBC treats as unknown is in none of its messages.
  "4.5.13.2":
    about: The length may be unknown when the unit reconnects
    checked: [SH21]
    but: What the RBC assumes in the meantime.
  "4.5.13.3":
    about: Splitting and joining in SH go unreported
    checked: [SH21]
    but: How the trackside then protects other trains.
  "4.5.14": {about: Authorising SH, not_a_requirement: heading}
  "4.5.14.1": {about: SH cannot be asked for without a radio session, not_a_requirement: description}
  "4.5.14.2":
    about: Decide when SH is authorised
    not_visible: It is a decision that the railway takes beforehand, and no event records it.
  "5": {about: Advice, not_a_requirement: heading}
  "5.1": {about: Protecting the shunting, not_a_requirement: heading}
  "5.1.1.1": {about: Set points to keep other trains out, not_visible: No log has the lie or the locking of points.}
  "5.1.1.2": {about: Stop routes being set into the area, checked: [AR07]}
  "5.1.1.3":
    about: National rules should protect shunting from other trains
    checked: [AR07]
    but: What the national rules say.
  "5.2": {about: Protecting other trains, not_a_requirement: heading}
  "5.2.1.1": {about: Set points to keep the shunting in, not_visible: No log has the lie or the locking of points.}
  "5.2.1.2":
    about: National rules should hold shunting to agreed limits
    checked: [SH01]
    but: What was agreed with the driver and the staff on site.
  "5.2.2": {about: 'Balise protection in levels 1, 2 and 3', not_a_requirement: heading}
  "5.2.2.1":
    about: The active cab may not lead the movement
    not_visible: Only the active cab is located, and no log says which end of the movement it is at.
  "5.3": {about: Rules for the movement, not_a_requirement: heading}
  "5.3.1.1":
    about: Have rules on when SH may be selected
    not_visible: It concerns what the railway's own rules say, and not an event.
  "5.3.1.2":
    about: Say when a person in charge is needed
    not_visible: It concerns what the railway's own rules say, and not an event.
  "5.3.1.3": {about: Decide who works the points in an area, not_visible: No log has the lie or the locking of points.}
  "5.3.1.4":
    about: Decide how the lie of remote points is made known
    not_visible: What the driver is told by word or by signal is in no log.
  "5.3.1.5":
    about: Decide how the driver gets the authority to move
    not_visible: What the driver is told by word or by signal is in no log.
  "5.3.1.6":
    about: Say where the driver should drive from
    not_visible: No log shows where the driver was or what they could see.
  "5.3.1.7":
    about: Say how the driver is told speed and extent
    not_visible: What the driver is told by word or by signal is in no log.
  "5.3.2": {about: Level 1, not_a_requirement: heading}
  "5.3.2.1":
    about: Decide what the driver is told after a level 1 mode profile
    not_visible: What the driver is told by word or by signal is in no log.
  "5.4": {about: Class B protection, not_a_requirement: heading}
  "5.4.1.1":
    about: Assess the risk of SH without class B
    checked: [SH14]
    but: The assessment itself; ntc_shunting_allowed states its outcome.
  "5.4.1.2":
    about: Bar SH in level NTC, or keep class B active
    checked: [SH14]
    but: Whether a unit's interface keeps class B active.
  "5.5": {about: Advice for levels 2 and 3, not_a_requirement: heading}
  "5.5.1": {about: Advice on unsignalled areas, not_a_requirement: heading}
  "5.5.1.1":
    about: Identify the areas that need no interlocking
    not_visible: It is a decision that the railway takes beforehand, and no event records it.
  "5.5.1.2":
    about: Decide whether the RBC authorises by itself there
    not_visible: It is a decision that the railway takes beforehand, and no event records it.
  "5.5.1.3": {about: Frequent changes of cab add to the workload, not_visible: No log measures a person's workload.}
  "5.5.1.4": {about: There the reported position is valid and inside the area, checked: [SH03]}
  "5.5.1.5": {about: Provide balise groups to fix a position in the area, checked: [layout]}
  "5.5.2": {about: Advice on entering by a mode profile, not_a_requirement: heading}
  "5.5.2.1":
    about: Decide what the driver is told of the extent
    not_visible: What the driver is told by word or by signal is in no log.
  "5.5.2.2":
    about: Choose the place of the change with the driver's workload in mind
    not_visible: No log measures a person's workload.
  "5.5.3": {about: Advice on areas with controls, not_a_requirement: heading}
  "5.5.3.1":
    about: Identify the areas that need controls
    not_visible: It is a decision that the railway takes beforehand, and no event records it.
  "5.5.3.2":
    about: Decide whether the RBC authorises by itself in them
    not_visible: It is a decision that the railway takes beforehand, and no event records it.
  "5.5.3.3": {about: Where such areas usually are, not_a_requirement: description}
  "5.5.3.4": {about: Small areas may be combined, not_a_requirement: description}
  "5.5.3.5": {about: Controls keep other movements out until the area ends, checked: [AR07], but: Controls on points.}
  "5.5.3.6":
    about: An area becomes active only with its controls in place
    checked: [SH03, AR02]
    but: Controls on points.
  "5.5.3.7":
    about: Set points to keep the shunting inside the area
    not_visible: No log has the lie or the locking of points.
  "5.5.3.8":
    about: Guard the exits with stop aspects
    checked: [SH06, layout]
    but: Propelled vehicles, since only the active cab is located.
  "5.5.3.9": {about: 'Send a balise list, of 15 groups at most', checked: [SH07, SH11, layout]}
  "5.5.3.10":
    about: Allow for an active cab that does not lead
    not_visible: Only the active cab is located, and no log says which end of the movement it is at.
  "5.5.3.11":
    about: Plan movements to and from an unsignalled neighbour
    not_visible: It is a decision that the railway takes beforehand, and no event records it.
  "5.5.3.12":
    about: Plan for neighbouring areas starting and ending
    not_visible: It is a decision that the railway takes beforehand, and no event records it.
  "5.5.4": {about: Advice on shunting granted to one train, not_a_requirement: heading}
  "5.5.4.1": {about: Set conditions for SH outside any area, checked: [SH01]}
  "5.5.4.2": {about: Set conditions for SH with no valid position, checked: [SH03]}
  "5.5.4.3": {about: The signaller tells the RBC which train to authorise, checked: [SH03]}
  "5.5.4.4": {about: One permission may serve several requests for a time, checked: [SH03, AR17]}
  "5.5.4.5":
    about: The signaller protects the place before SH is authorised
    checked: [SH03, AR16]
    but: The setting of points.
  "5.5.4.6": {about: Rules for passing a stop aspect in SH, checked: [SH08]}
  "5.5.4.7":
    about: Weigh the risks of a route set for shunting
    not_visible: It is a decision that the railway takes beforehand, and no event records it.
  "5.5.5": {about: Advice on moving between areas, not_a_requirement: heading}
  "5.5.5.1":
    about: Lift the controls between areas and put them back
    not_visible: No log has the lie or the locking of points.
  "5.5.5.2":
    about: Stop aspects between areas must be switchable
    checked: [SH06]
    but: Only a group that said stop to a passing unit is found.
  "5.5.5.3":
    about: Ask for SH anew to get the next area's list
    checked: [SH07]
    but: The signs and rules that tell the driver to.
  "5.5.6": {about: Advice on mode profiles, not_a_requirement: heading}
  "5.5.6.1": {about: Place the profile so that SH does not begin outside the area, checked: [SH16]}
  "5.5.6.2":
    about: An early offer of SH against a slow approach
    checked: [SH16]
    but: Whether a late offer slows the train too much.
  "5.5.6.3": {about: Leave the speed to the national value, checked: [SH10]}
  "5.5.7": {about: Advice on changing bounds, not_a_requirement: heading}
  "5.5.7.1": {about: None is given, not_a_requirement: description}
  "5.5.8": {about: Advice on ending an area, not_a_requirement: heading}
  "5.5.8.1":
    about: Make sure that no train still shunts there
    checked: [SH02, AR16]
    but: Vehicles with no recorder and no radio.
  "5.5.8.2": {about: Keep count of the units that are in SH, checked: [SH02, AR17]}
  "5.5.9": {about: Advice for after SH, not_a_requirement: heading}
  "5.5.9.1":
    about: Supply the driver with correct train data
    not_visible: Logs show the data entered, but not the train that they describe.
  "5.5.9.2":
    about: Provide for starting from where shunting ends
    not_visible: It concerns the design of the signalling, which no log describes.
  "5.5.10": {about: Advice on level borders, not_a_requirement: heading}
  "5.5.10.1": {about: Design for a level that stays until SH is left, checked: [SH22], but: The trackside's design.}
  "5.5.10.2": {about: The edge of a yard without ETCS is a level border, not_a_requirement: description}
  "5.5.10.3":
    about: Only in level 2 or 3 is the exit from SH reported
    checked: [SH19]
    but: The further provision at the entry to level 3.
  "5.5.10.4": {about: Class B stays off for a unit that shunts onto NTC track, checked: [SH14]}
  "5.5.11": {about: Advice on passive shunting, not_a_requirement: heading}
  "5.5.11.1": {about: Packet 135 at the exits stops SH resuming elsewhere, checked: [SH13, layout]}
  "5.5.12": {about: Advice on national values, not_a_requirement: heading}
  "5.5.12.1":
    about: Give a train the right values before it needs them
    checked: [SH20]
    but: Whether the values are those that the railway intends.
  "5.5.13": {about: Advice on level 3, not_a_requirement: heading}
  "5.5.13.1": {about: None is given, not_a_requirement: description}
  "5.5.13.2": {about: Advice is promised for a later version, not_a_requirement: description}
  "5.5.14": {about: Advice on authorising SH, not_a_requirement: heading}
  "5.5.14.1":
    about: Provide radio coverage where trains shunt
    checked: [SH18]
    but: A place where no session could be opened, so that no request was sent.
  "5.5.14.2": {about: Authorise according to where the train is, checked: [SH03]}
