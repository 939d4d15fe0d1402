# The access model for reports, as a Cerbos policy. Of a viewer's control types the strictest holds.
apiVersion: api.cerbos.dev/v1
resourcePolicy:
  resource: report
  version: default
  variables:
    local:
      owns: R.attr.owner == P.id
      terms: R.attr.shares.filter(s, s.grantee == P.id || s.grantee in P.attr.groups).map(s, s.terms)
      edits: V.owns || "EDITOR" in V.terms
  rules:
    - actions: [SHARE, DELETE, TRANSFER_OWNERSHIP]
      effect: EFFECT_ALLOW
      roles: [user]
      condition: { match: { expr: V.owns } }
    - actions: [DELETE, TRANSFER_OWNERSHIP]
      effect: EFFECT_ALLOW
      roles: [admin]
    - actions: [EDIT]
      effect: EFFECT_ALLOW
      roles: [user]
      condition: { match: { expr: V.edits } }
    - actions: [VIEW, COMMENT, EXPORT_REPORT, ADD_TO_DASHBOARD, SET_REPORT_FILTER_VALUES]
      effect: EFFECT_ALLOW
      roles: [user]
      condition: { match: { expr: V.owns || size(V.terms) > 0 } }
    - actions: [ADD_INDICATOR, DRILL_DOWN, SORT, VIEW_SOURCE_DATA]
      effect: EFFECT_ALLOW
      roles: [user]
      condition:
        match:
          expr: V.edits || size(V.terms) > 0 && !("NO_CONTROLS" in V.terms)
    - actions: [CHANGE_VIEW_FILTERS, CHANGE_DATE_RANGE, CUSTOM_DRILL_DOWN, EXPORT_VIEW]
      effect: EFFECT_ALLOW
      roles: [user]
      condition:
        match:
          expr: V.edits || size(V.terms) > 0 && V.terms.all(t, t in ["LIMITED_CONTROLS", "ALL_CONTROLS"])
    - actions: [EDIT_VIEW_SETTINGS, MODIFY_INDICATOR]
      effect: EFFECT_ALLOW
      roles: [user]
      condition:
        match:
          expr: V.edits || size(V.terms) > 0 && V.terms.all(t, t == "ALL_CONTROLS")
