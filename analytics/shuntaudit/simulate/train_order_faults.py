"""The faults that can be staged on a Train Order run, and the columns of its log."""

from shuntaudit.simulate.staging import Fault, Job

TRAIN_ORDER_COLUMNS = (
    *("time", "event", "order_id", "order_type", "train", "location", "to_location", "limit"),
    *("supplementary_code", "security_code", "person", "role", "place", "speed_kmh", "outcome", "working"),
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
)
