# seconds
checkout_spec: 94
search_spec: 41
login_spec: 17
admin_spec: 63
export_spec: 58
