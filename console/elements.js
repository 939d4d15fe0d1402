// The drop-in elements. This file's exports, their tags, attributes and events, and the `--bailiwick-` properties
// are kept from release to release. Nothing else in this folder is.

import "./elements/access/index.js";
import "./elements/share/index.js";
import "./elements/view/index.js";

export { connect } from "./api/connection.js";
