// All journeys in one process, so that they share one Chromium.
import "./editing";
import "./panels";
import "./keeping";
import "./bad-input";
