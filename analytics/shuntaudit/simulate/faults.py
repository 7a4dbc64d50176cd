"""The faults that can be staged on a unit's trip."""

from shuntaudit.simulate.staging import Fault, Job

TRIP_FAULTS = (
    Fault("SH01", Job.STATION, "The driver shunted past the east limit of the temporary area and came back."),
    Fault("SH02", Job.STATION, "The signaller ended the area while the unit still stood in it in SH."),
    Fault(
        "SH03",
        Job.PERMISSION,
        "The RBC authorised SH at the station with neither an area nor a permission in force.",
        {"SH01": "The unit shunted at the station on an authorisation that nothing protected."},
    ),
    Fault("SH04", Job.YARD, "The RBC refused SH and a faulty unit changed to SH all the same."),
    Fault("SH05", Job.STATION, "The driver drew forward at over 30 km/h."),
    Fault("SH06", Job.YARD, "The driver passed the danger-for-shunting group at the yard exit and was tripped."),
    Fault("SH07", Job.STATION, "The driver entered the goods siding and was tripped by a group that was not listed."),
    Fault("SH08", Job.YARD, "The driver overrode the group at the yard exit without asking the signaller."),
    Fault(
        "SH09",
        Job.YARD,
        "A faulty unit did not trip at the danger-for-shunting group.",
        {"SH06": "The driver passed the danger-for-shunting group at the yard exit in a unit that did not trip."},
    ),
    Fault("SH10", Job.STATION_ON_PROFILE, "The mode profile set 20 km/h in place of the national value."),
    Fault("SH11", Job.POSSESSION, "The RBC sent a list of every balise group in the district."),
    Fault("AR01", Job.STATION, "A possession of the headshunt was established over the end of the temporary area."),
    Fault("AR02", Job.POSSESSION, "The possession was established before the route into it was released."),
    Fault("AR03", Job.STATION, "The departure route was set before the temporary area was ended."),
    Fault("AR04", Job.STATION, "The signaller who planned the area also approved the plan."),
    Fault("AR05", Job.POSSESSION, "The work ran late and nobody extended the possession."),
    Fault("AR06", Job.POSSESSION, "The PICOP who had handed the possession over asked for its end."),
    Fault("AR07", Job.POSSESSION_ON_PROFILE, "A route was set into the possession without asking the PICOP."),
)
