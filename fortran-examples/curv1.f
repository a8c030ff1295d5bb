C     Cline's spline under tension, in double precision.
C         gfortran curv1.f -lshinai_cline_r8
C     The cubic spline through a step overshoots; tension draws it in.
      PROGRAM CURVEX
      INTEGER N
      PARAMETER (N = 6)
      DOUBLE PRECISION X(N), Y(N), YP(N), TEMP(N), SIGMA(3), TOP(3)
      DOUBLE PRECISION T, AREA, CURV2, CURVI
      INTEGER I, J, IERR
      EXTERNAL CURV1, CURV2, CURVI
      DATA X /0D0, 1D0, 2D0, 3D0, 4D0, 5D0/
      DATA Y /0D0, 0D0, 0D0, 1D0, 1D0, 1D0/
      DATA SIGMA /0D0, 5D0, 50D0/
C
      WRITE (*, '(3A10)') 'sigma', 'highest', 'area'
      DO 20 J = 1, 3
C        ISLPSW = 0: both end slopes are given, here as 0.
         CALL CURV1(N, X, Y, 0D0, 0D0, 0, YP, TEMP, SIGMA(J), IERR)
         IF (IERR .NE. 0) STOP 1
         TOP(J) = 0D0
         DO 10 I = 0, 100
            T = 0.05D0*DBLE(I)
            TOP(J) = MAX(TOP(J), CURV2(T, N, X, Y, YP, SIGMA(J)))
   10    CONTINUE
         AREA = CURVI(X(1), X(N), N, X, Y, YP, SIGMA(J))
         WRITE (*, '(3F10.4)') SIGMA(J), TOP(J), AREA
C        The step is symmetric about its middle.
         IF (.NOT. (ABS(AREA - 2.5D0) .LT. 1D-12)) STOP 2
   20 CONTINUE
      IF (.NOT. (TOP(1) .GT. 1.1D0 .AND. TOP(3) .LT. 1.01D0)) STOP 3
      END
