C     FITPACK's CURFIT, called as an old program calls it.
C         gfortran curfit.f -lshinai_fitpack_r4
C     It smooths rounded values of a damped wave, first loosely and
C     then, going on from those knots, as closely as the rounding asks.
      PROGRAM CURFEX
      INTEGER M, K, NEST, LWRK
      PARAMETER (M = 101, K = 3, NEST = M + K + 1)
      PARAMETER (LWRK = M*(K + 1) + NEST*(7 + 3*K))
      REAL X(M), Y(M), W(M), T(NEST), C(NEST), WRK(LWRK), F(M), Z(8)
      REAL S, FP, WORST, AREA, WAVE, U, SPLINT
      INTEGER IWRK(NEST), I, IOPT, N, NZ, IER
      EXTERNAL CURFIT, SPLEV, SPLINT, SPROOT
      WAVE(U) = EXP(-0.2*U)*COS(U)
C
C     A weight is 1 over a standard error, which is 0.02/SQRT(12) here.
      DO 10 I = 1, M
         X(I) = 0.1*REAL(I - 1)
         Y(I) = 0.02*ANINT(50.0*WAVE(X(I)))
         W(I) = SQRT(12.0)/0.02
   10 CONTINUE
      S = 100.0*REAL(M)
      DO 20 IOPT = 0, 1
         CALL CURFIT(IOPT, M, X, Y, W, X(1), X(M), K, S, NEST, N, T, C,
     +               FP, WRK, LWRK, IWRK, IER)
         WRITE (*, '(A, F8.1, A, F8.1, A, I3)')
     +      ' S =', S, ', FP =', FP, ', knots:', N
         IF (IER .NE. 0 .OR. .NOT. (ABS(FP - S) .LT. 0.001*S)) STOP 1
         S = REAL(M)
   20 CONTINUE
C
      CALL SPLEV(T, N, C, K, X, F, M, IER)
      WORST = 0.0
      DO 30 I = 1, M
         WORST = MAX(WORST, ABS(F(I) - WAVE(X(I))))
   30 CONTINUE
      IF (IER .NE. 0 .OR. .NOT. (WORST .LT. 0.02)) STOP 2
      CALL SPROOT(T, N, C, Z, 8, NZ, IER)
      WRITE (*, '(A, 8F8.3)') ' zeros:', (Z(I), I = 1, NZ)
      IF (NZ .NE. 3 .OR. .NOT. (ABS(Z(1) - 1.571) .LT. 0.02)) STOP 3
      AREA = SPLINT(T, N, C, K, X(1), X(M), WRK)
      WRITE (*, '(A, F8.3)') ' integral:', AREA
      IF (.NOT. (ABS(AREA - 0.143) .LT. 0.01)) STOP 4
      END
