apiVersion: batch.example.com/v2
kind: CronJob
metadata:
  name: hello
spec:
  schedule:
    minute: "*/5"
  jobTemplate:
    spec:
      template:
        spec:
          containers:
            - name: hello
              image: busybox:1.37
              args: [echo, hello]
