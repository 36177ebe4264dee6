# Build the Dockerfile beside this file, set the image, address and queries, then:
#   kubectl create secret generic corrwatch --from-literal=page-token="$(openssl rand -hex 16)"
#   kubectl apply -f kubernetes.yml
# Have Prometheus scrape corrwatch.NAMESPACE.svc:9788 as the job "corrwatch".
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: corrwatch
spec:
  accessModes: [ReadWriteOnce]
  resources:
    requests:
      storage: 1Gi
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: corrwatch
spec:
  # A state has one writer.
  replicas: 1
  strategy:
    type: Recreate
  selector:
    matchLabels:
      app.kubernetes.io/name: corrwatch
  template:
    metadata:
      labels:
        app.kubernetes.io/name: corrwatch
    spec:
      automountServiceAccountToken: false
      # Saving the state may take up to a minute.
      terminationGracePeriodSeconds: 70
      securityContext:
        runAsNonRoot: true
        runAsUser: 65532
        fsGroup: 65532
        seccompProfile:
          type: RuntimeDefault
      containers:
        - name: corrwatch
          image: corrwatch
          # For a token, mount a Secret and add --bearer-token-file. It is read again as it rotates.
          args:
            - watch
            - --prometheus=http://prometheus-operated.monitoring.svc:9090
            - --query=cpu=sum by (namespace, container) (irate(container_cpu_usage_seconds_total{container!=""}[2m]))
            - --query=received=sum by (namespace) (irate(container_network_receive_bytes_total[2m]))
            - --step=1m
            - --train=1d
            - --arl=30d
            - --state=/var/lib/corrwatch/state
            - --listen=0.0.0.0:9788
            # The metrics are open to the cluster. The page asks for this as a password.
            - --page-token-file=/etc/corrwatch/page-token
          ports:
            - name: http
              containerPort: 9788
          startupProbe:
            httpGet:
              path: /-/healthy
              port: http
            periodSeconds: 2
            failureThreshold: 60
          # It holds while Prometheus is away, which a restart would not mend.
          livenessProbe:
            httpGet:
              path: /-/healthy
              port: http
            timeoutSeconds: 5
          readinessProbe:
            httpGet:
              path: /-/ready
              port: http
            timeoutSeconds: 5
          # The heap is 70% of the limit.
          resources:
            requests:
              cpu: 100m
              memory: 768Mi
            limits:
              memory: 768Mi
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - name: state
              mountPath: /var/lib/corrwatch
            - name: tmp
              mountPath: /tmp
            - name: secrets
              mountPath: /etc/corrwatch
              readOnly: true
      volumes:
        - name: state
          persistentVolumeClaim:
            claimName: corrwatch
        - name: tmp
          emptyDir: {}
        - name: secrets
          secret:
            secretName: corrwatch
---
apiVersion: v1
kind: Service
metadata:
  name: corrwatch
spec:
  # The metrics and the page matter most when the watch is not ready.
  publishNotReadyAddresses: true
  selector:
    app.kubernetes.io/name: corrwatch
  ports:
    - name: http
      port: 9788
      targetPort: http
