# Redis and three silos. Push the image of deploy/Dockerfile where the cluster can pull it, name it below, and make
# the two secrets first:
#
#   kubectl create secret generic spreaders-redis --from-literal=password="$(openssl rand -hex 16)"
#   deploy/make-certificates.sh certificates
#   kubectl create secret generic spreaders-tls --from-file=certificates/ca.pem \
#     --from-file=certificates/silo.pem --from-file=certificates/silo.key
#
# A client connects to the silos' own addresses, so it runs inside the cluster too.
apiVersion: v1
kind: Service
metadata:
  name: spreaders-redis
spec:
  clusterIP: None
  selector:
    app: spreaders-redis
  ports:
    - port: 6379
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: spreaders-redis
spec:
  serviceName: spreaders-redis
  replicas: 1
  selector:
    matchLabels:
      app: spreaders-redis
  template:
    metadata:
      labels:
        app: spreaders-redis
    spec:
      automountServiceAccountToken: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 999
        fsGroup: 999
      containers:
        - name: redis
          image: redis:7.4
          args: [--appendonly, 'yes', --requirepass, $(REDISCLI_AUTH)]
          env:
            - name: REDISCLI_AUTH
              valueFrom:
                secretKeyRef: { name: spreaders-redis, key: password }
          readinessProbe:
            exec:
              command: [sh, -c, redis-cli ping | grep -q PONG]
          livenessProbe:
            tcpSocket: { port: 6379 }
          volumeMounts:
            - { name: data, mountPath: /data }
  volumeClaimTemplates:
    - metadata:
        name: data
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: { storage: 10Gi }
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: spreaders-silo
spec:
  replicas: 3
  selector:
    matchLabels:
      app: spreaders-silo
  template:
    metadata:
      labels:
        app: spreaders-silo
    spec:
      automountServiceAccountToken: false
      # On SIGTERM a silo hands its batches back and leaves, which takes seconds. Even with no Redis it ends within 30.
      terminationGracePeriodSeconds: 45
      restartPolicy: Always
      securityContext:
        runAsNonRoot: true
        fsGroup: 1654
      containers:
        - name: silo
          image: spreaders:3.0.0
          args: [silo, --address, $(POD_IP), --threads, '4']
          env:
            - name: POD_IP
              valueFrom:
                fieldRef: { fieldPath: status.podIP }
            - name: REDIS_PASSWORD
              valueFrom:
                secretKeyRef: { name: spreaders-redis, key: password }
            - { name: SPREADERS_CLUSTER, value: 'spreaders-redis:6379,password=$(REDIS_PASSWORD)' }
            - { name: SPREADERS_TLS_CERT, value: /tls/silo.pem }
            - { name: SPREADERS_TLS_KEY, value: /tls/silo.key }
            - { name: SPREADERS_TLS_CA, value: /tls/ca.pem }
          ports:
            - { name: silo, containerPort: 11111 }
            - { name: gateway, containerPort: 30000 }
          resources:
            requests: { cpu: '4', memory: 4Gi }
            limits: { memory: 8Gi }
          # A silo that is no longer a member exits by itself, so the probes only need to see it listening.
          startupProbe:
            tcpSocket: { port: gateway }
            periodSeconds: 5
            failureThreshold: 60
          readinessProbe:
            tcpSocket: { port: gateway }
            periodSeconds: 30
          livenessProbe:
            tcpSocket: { port: silo }
            periodSeconds: 60
            timeoutSeconds: 10
          securityContext:
            allowPrivilegeEscalation: false
            capabilities:
              drop: [ALL]
          volumeMounts:
            - { name: tls, mountPath: /tls, readOnly: true }
      volumes:
        - name: tls
          secret: { secretName: spreaders-tls, defaultMode: 288 } # 0440
