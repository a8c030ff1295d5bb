C     SLATEC's monotone cubic, in single precision.
C         gfortran pchip.f -lshinai_slatec
C     The curve through a step rises and does not overshoot.
      PROGRAM PCHEX
      INTEGER N, NE
      PARAMETER (N = 6, NE = 11)
      REAL X(N), F(N), D(N), XE(NE), FE(NE), AREA, PCHIA
      INTEGER I, IERR
      LOGICAL SKIP
      EXTERNAL PCHIM, PCHFE, PCHIA
      DATA X /0.0, 1.0, 2.0, 3.0, 4.0, 5.0/
      DATA F /0.0, 0.0, 0.1, 0.9, 1.0, 1.0/
C
      CALL PCHIM(N, X, F, D, 1, IERR)
      IF (IERR .NE. 0) STOP 1
      DO 10 I = 1, NE
         XE(I) = 0.5*REAL(I - 1)
   10 CONTINUE
      SKIP = .FALSE.
      CALL PCHFE(N, X, F, D, 1, SKIP, NE, XE, FE, IERR)
      IF (IERR .NE. 0 .OR. .NOT. SKIP) STOP 2
      DO 20 I = 2, NE
         WRITE (*, '(2F10.4)') XE(I), FE(I)
         IF (.NOT. (FE(I - 1) .LE. FE(I) .AND. FE(I) .LE. 1.0)) STOP 3
   20 CONTINUE
C     The step is symmetric about its middle.
      AREA = PCHIA(N, X, F, D, 1, SKIP, X(1), X(N), IERR)
      IF (.NOT. (ABS(AREA - 2.5) .LT. 1E-6)) STOP 4
      END
