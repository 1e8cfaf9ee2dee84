apiVersion: 1
providers:
  - name: heopack
    type: file
    options:
      path: /etc/heopack
