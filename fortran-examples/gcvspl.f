C     Woltring's GCVSPL: the acceleration of a falling marker.
C         gfortran gcvspl.f -lshinai_gcvspl
      PROGRAM FALL
      INTEGER M, N
      PARAMETER (M = 3, N = 100)
      DOUBLE PRECISION T(N), Y(N), WT(N), WY(1), C(N), Q(2*M)
      DOUBLE PRECISION WK(6*(N*M + 1) + N), G, SPLDER
      INTEGER I, L, IER
      DO 10 I = 1, N
         T(I) = (I - 1)/100D0
         Y(I) = ANINT(1D3*(5*T(I) - 4.905D0*T(I)**2))/1D3
         WT(I) = 1
   10 CONTINUE
      WY(1) = 1
      CALL GCVSPL(T, Y, N, WT, WY, M, N, 1, 2, 0D0, C, N, WK, IER)
      IF (IER .NE. 0) STOP 1
      L = 1
      G = SPLDER(2, M, N, 0.5D0, T, C, L, Q)
      WRITE (*, '(A, F6.2)') 'acceleration: ', G
      IF (ABS(G + 9.81D0) .GT. 0.02D0) STOP 1
      END
