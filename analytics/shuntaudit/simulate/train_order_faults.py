"""The faults that can be staged on a Train Order run, and the columns of its log."""

from shuntaudit.simulate.staging import Fault, Job

TRAIN_ORDER_COLUMNS = (
    *("time", "event", "order_id", "order_type", "train", "location", "to_location", "limit"),
    *("supplementary_code", "security_code", "person", "role", "place", "speed_kmh", "outcome", "working"),
    *("track", "reporting_at", "shunting_at", "crossing_at", "crossing_train", "loop_at", "crew_change_at"),
    "transmission",
)

TRAIN_ORDER_FAULTS = (
    Fault("TO01", Job.TRAIN_ORDER, "The order past a Shunt Order was issued with no supplementary code."),
    Fault("TO02", Job.TRAIN_ORDER, "The holder of the Shunt Order gave its code to Network Control."),
    Fault("TO03", Job.TRAIN_ORDER, "The driver gave a supplementary code with one wrong digit."),
    Fault("TO04", Job.TRAIN_ORDER, "The driver gave the code without consulting the holder."),
    Fault("TO05", Job.TRAIN_ORDER, "The order past a Shunt Order was issued while the train was still in the section."),
    Fault("TO06", Job.TRAIN_ORDER, "An order was issued through a crossing location that had a Shunt Order."),
    Fault("TO07", Job.TRAIN_ORDER, "A Shunt Order was issued without its supplementary code."),
    Fault("TO08", Job.TRAIN_ORDER, "A TOA was issued over a section that a train still held."),
    Fault("TO09", Job.TRAIN_ORDER, "The security code was entered before the location was confirmed."),
    Fault("TO10", Job.TRAIN_ORDER, "An order ended at a SHUNT LIMIT sign of a crossing location."),
    Fault("TO11", Job.TRAIN_ORDER, "The driver did not report departure from the last location before the limit."),
    Fault("TO12", Job.TRAIN_ORDER, "The order was fulfilled while the train was still rolling into the loop."),
    Fault("TO13", Job.TRAIN_ORDER, "Both trains of a crossing were authorised into the yard before either set out."),
    Fault("TO14", Job.TRAIN_ORDER, "The train ran past the YARD LIMIT sign at which its order ended."),
    Fault("TO15", Job.TRAIN_ORDER, "A new crew drove off without confirming the order."),
    Fault("TO16", Job.TRAIN_ORDER, "The crew lost their order and ran on into the next yard."),
    Fault("TO17", Job.TRAIN_ORDER, "Two trains with failed radios were sent towards their crossing together."),
    Fault("TO18", Job.TRAIN_ORDER, "The second train of a crossing was given the main line, where the first stood."),
    Fault("TO19", Job.TRAIN_ORDER, "The driver reported departure before the train had left the siding."),
    Fault(
        "TO20",
        Job.TRAIN_ORDER,
        "The train left on its next order before the train that it was to cross had come in.",
        {"TO08": "A next order was issued over the section in which the opposing train was running."},
    ),
)
